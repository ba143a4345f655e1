package dev.refrain.cli;

import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Finds the descriptors that the user gave the process. Options can make the JVM print to descriptor 1, so where there
 * are any, the launcher points that at standard error and passes the real standard output under another number.
 */
public final class StandardStreams {
    private static final int OUTPUT = Integer.getInteger("refrain.output", 1);

    /** The numbers that were open before the JVM started, between commas; empty without the launcher. */
    private static final String GIVEN = System.getProperty("refrain.descriptors", "");

    private static final int MAX_LINKS = 40;

    private StandardStreams() {}

    /** Java has no public way to use an inherited descriptor; the launcher opens this one. */
    static FileDescriptor output() {
        if (OUTPUT == 1) {
            return FileDescriptor.out;
        }
        try {
            Constructor<FileDescriptor> numbered = FileDescriptor.class.getDeclaredConstructor(int.class);
            numbered.setAccessible(true);
            return numbered.newInstance(OUTPUT);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java cannot write to descriptor " + OUTPUT, e);
        }
    }

    /** A name for what standard output goes to. */
    public static Path outputPath() {
        return Path.of("/dev/fd/" + OUTPUT);
    }

    /**
     * The file that the user means by a path: itself, unless it leads to one of the process's descriptors. Those that
     * the user did not open are the JVM's, on its own files, and are neither read nor written.
     */
    static Path asMeant(Path path) throws IOException {
        String number = GIVEN.isEmpty() ? "" : descriptorAt(path);
        if (number.isEmpty() || number.equals("0") || number.equals("2")) {
            return path;
        }
        if (number.equals("1")) {
            return outputPath();
        }
        if (!GIVEN.contains("," + number + ",")) {
            throw new NoSuchFileException(path.toString());
        }
        return path;
    }

    /** The descriptor's number, or nothing for an ordinary file. */
    private static String descriptorAt(Path start) {
        try {
            Path path = start;
            for (int links = 0; links < MAX_LINKS && path.getFileName() != null; links++) {
                String name = path.getFileName().toString();
                Path folder = path.getParent();
                if (folder != null
                        && folder.endsWith("fd")
                        && !name.startsWith(".")
                        && folder.toRealPath().equals(Path.of("/dev/fd").toRealPath())) {
                    return name;
                }
                if (!Files.isSymbolicLink(path)) {
                    break;
                }
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
        } catch (IOException e) {
            // Opening it will say what is wrong.
        }
        return "";
    }
}
