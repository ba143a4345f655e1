package dev.refrain.cli;

import dev.refrain.PathBytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One word of the command line, with the exact bytes that the shell passed. */
public final class Argument {
    public static final Argument STANDARD_STREAM = of("-");

    private final byte[] bytes;

    public Argument(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Argument of(String text) {
        return new Argument(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The JVM replaces bytes that the locale cannot decode; where the system still has them, they are fetched. */
    static List<Argument> ofProcess(String[] decoded) {
        List<Argument> arguments = new ArrayList<>();
        boolean ascii = true;
        for (String text : decoded) {
            Argument argument = of(text);
            arguments.add(argument);
            ascii &= argument.bytes.length == text.length();
        }
        try {
            return ascii ? arguments : recover(arguments, Files.readAllBytes(Path.of("/proc/self/cmdline")));
        } catch (IOException e) {
            return arguments;
        }
    }

    /** The last words of a NUL-separated command line, if they are the ones that were decoded. */
    static List<Argument> recover(List<Argument> decoded, byte[] commandLine) {
        List<Argument> words = new ArrayList<>();
        for (int start = 0, end = 0; end < commandLine.length; end++) {
            if (commandLine[end] == 0) {
                words.add(new Argument(Arrays.copyOfRange(commandLine, start, end)));
                start = end + 1;
            }
        }
        if (words.size() <= decoded.size()) {
            return decoded;
        }
        List<Argument> exact = words.subList(words.size() - decoded.size(), words.size());
        for (int i = 0; i < exact.size(); i++) {
            if (exact.get(i).isAscii() && !Arrays.equals(exact.get(i).bytes, decoded.get(i).bytes)) {
                return decoded;
            }
        }
        return exact;
    }

    /** Callers must not change them. */
    public byte[] bytes() {
        return bytes;
    }

    /** The bytes read as UTF-8. */
    public String text() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Whether it is {@code -}, which stands for standard input or output. */
    public boolean isStandardStream() {
        return bytes.length == 1 && bytes[0] == '-';
    }

    /** What messages call it as an input. */
    public String inputName() {
        return isStandardStream() ? "(standard input)" : text();
    }

    public Argument withSuffix(String suffix) {
        return withSuffix(of(suffix));
    }

    public Argument withSuffix(Argument suffix) {
        byte[] added = suffix.bytes;
        byte[] joined = Arrays.copyOf(bytes, bytes.length + added.length);
        System.arraycopy(added, 0, joined, bytes.length, added.length);
        return new Argument(joined);
    }

    public Argument slice(int from, int to) {
        return new Argument(Arrays.copyOfRange(bytes, from, to));
    }

    /** The file with exactly this name, whatever the locale. */
    public Path path() throws Failure {
        if (bytes.length == 0) {
            throw new Failure("a file name is empty");
        }
        try {
            return StandardStreams.asMeant(PathBytes.toPath(bytes));
        } catch (IOException e) {
            throw Failure.of(text(), e);
        } catch (InvalidPathException e) {
            throw new Failure(text() + ": " + e.getReason());
        }
    }

    private boolean isAscii() {
        for (byte next : bytes) {
            if (next < 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return text();
    }
}
