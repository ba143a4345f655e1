package dev.refrain.filesystem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.FileCollection;
import dev.refrain.Member;
import dev.refrain.NotAnArchiveException;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The truth is the system's own file system, holding the tree that was added. */
@EnabledOnOs(OS.LINUX)
class CollectionFileSystemTest {
    private final Random random = new Random(3);
    private final byte[] noise = new byte[70_000];

    @TempDir
    Path folder;

    private Path tree;
    private Path file;
    private FileSystem system;

    @BeforeEach
    void addATree() throws IOException {
        tree = Files.createDirectory(folder.resolve("tree"));
        Files.createDirectories(tree.resolve("a/b/empty"));
        random.nextBytes(noise);
        Files.write(tree.resolve("a/b/f"), noise);
        Files.writeString(tree.resolve("a/.hidden.txt"), "one\ntwo\n");
        Files.writeString(tree.resolve("f"), "");
        Files.createSymbolicLink(tree.resolve("l"), Path.of("a/b"));
        Files.createSymbolicLink(tree.resolve("a/l"), Path.of("../l/f"));
        Files.createSymbolicLink(tree.resolve("a/b/l"), Path.of("l"));
        Files.createSymbolicLink(tree.resolve("b"), Path.of("nowhere"));
        Files.setPosixFilePermissions(tree.resolve("a"), PosixFilePermissions.fromString("rwxr-x---"));
        Files.setLastModifiedTime(tree.resolve("a"), FileTime.fromMillis(7000));
        file = folder.resolve("tree.rfn");
        FileCollection.at(file, Options.defaults().withLevel(1)).add(tree, Path.of("."));
        system = FileSystems.newFileSystem(file);
    }

    @AfterEach
    void close() throws IOException {
        system.close();
    }

    @Test
    void aWalkFindsTheSameFilesWithTheSameAttributes() throws IOException {
        assertEquals(described(tree), described(system.getPath("/")));
        assertEquals(List.of("one", "two"), Files.readAllLines(system.getPath("a", ".hidden.txt")));
        assertEquals(
                Map.of("size", 70_000L, "isDirectory", false),
                Files.readAttributes(system.getPath("/a/l"), "posix:size,isDirectory"));
        Files.copy(system.getPath("l/f"), folder.resolve("copy"));
        assertArrayEquals(noise, Files.readAllBytes(folder.resolve("copy")));
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(system.getPath("l"), "[ef]*")) {
            List<String> found = new ArrayList<>();
            entries.forEach(entry -> found.add(entry.toString()));
            assertEquals(List.of("l/empty", "l/f"), found);
        }
    }

    @Test
    void linksResolveAsTheSystemsDo() throws IOException {
        Path real = tree.toRealPath();
        int found = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String name = "a/" + draw(3, "a/", "b/", "f/", "l/", "./", "b/../") + draw(1, "l", "f", ".");
            Path own = system.getPath(trial % 2 == 0 ? name : name.substring(2));
            Path truth = real.resolve(own.toString());
            assertEquals(Files.exists(truth, NOFOLLOW_LINKS), Files.exists(own, NOFOLLOW_LINKS), name);
            assertEquals(Files.exists(truth), Files.exists(own), name);
            if (Files.exists(truth)) {
                assertEquals(
                        "/" + real.relativize(truth.toRealPath()),
                        own.toRealPath().toString(),
                        name);
                assertTrue(Files.isSameFile(own, own.toRealPath(NOFOLLOW_LINKS)), name);
                found++;
            }
        }
        assertTrue(found > 100);
    }

    @Test
    void pathsBehaveAsTheSystemsDo() {
        List<BiFunction<Path, Path, Object>> operations = List.of(
                (one, other) -> one.getParent() + " " + one.getFileName() + " " + one.getRoot(),
                (one, other) -> one.getNameCount() + " " + one.normalize(),
                (one, other) -> one.subpath(1, other.getNameCount()),
                (one, other) -> one.getName(0),
                (one, other) -> one.startsWith(other) + " " + one.endsWith(other) + " " + one.equals(other),
                (one, other) -> Integer.signum(one.compareTo(other)),
                Path::resolve,
                Path::resolveSibling,
                Path::relativize);
        for (int trial = 0; trial < 4000; trial++) {
            String one = draw(5, "a", "b/", "/", "./", "../");
            String other = draw(3, "a", "b/", "/", "./", "../");
            for (BiFunction<Path, Path, Object> operation : operations) {
                assertEquals(
                        outcome(() -> operation.apply(Path.of(one), Path.of(other))),
                        outcome(() -> operation.apply(system.getPath(one), system.getPath(other))),
                        "'" + one + "', '" + other + "', operation " + operations.indexOf(operation));
            }
        }
    }

    @Test
    void globsMatchAsTheSystemsDo() {
        for (int trial = 0; trial < 6000; trial++) {
            String glob = "glob:"
                    + draw(
                            4, "a", "b", "/", "*", "**", "?", "[a-c]", "[!a]", "[-.]", "{a,b/*}", "{", ",", "\\*", ".",
                            "[");
            String name = draw(4, "a", "b", "/", ".", "*", ",");
            if (!glob.matches(".*\\[[^]]*\\[.*")) {
                assertEquals(
                        outcome(() ->
                                FileSystems.getDefault().getPathMatcher(glob).matches(Path.of(name))),
                        outcome(() -> system.getPathMatcher(glob).matches(system.getPath(name))),
                        glob + " on " + name);
            }
        }
    }

    @Test
    void channelsSeekAndEndWithTheFileSystem() throws IOException {
        SeekableByteChannel channel = Files.newByteChannel(system.getPath("a/b/f"));
        ByteBuffer read = ByteBuffer.allocate(100);
        assertEquals(50, channel.position(noise.length - 50).read(read));
        assertArrayEquals(Arrays.copyOfRange(noise, noise.length - 50, noise.length + 50), read.array());
        Path path = system.getPath("f");
        assertThrows(ReadOnlyFileSystemException.class, () -> Files.writeString(path, "x"));
        assertThrows(ReadOnlyFileSystemException.class, () -> Files.delete(path));
        assertFalse(Files.isWritable(path));
        system.close();
        assertThrows(ClosedChannelException.class, () -> channel.read(read));
        assertThrows(ClosedFileSystemException.class, () -> Files.size(path));
    }

    @Test
    void urisLeadBackToTheirPaths() throws IOException {
        String odd = Member.nameOf(new byte[] {'x', '!', '/', ' ', '%', (byte) 0xE9}) + "é";
        FileCollection.at(file).add(odd, new byte[] {7});
        assertFalse(Files.exists(system.getPath(odd)));
        URI uri = system.getPath(odd).toUri();
        try (FileSystem later = FileSystems.newFileSystem(uri, Map.of("options", Options.defaults()))) {
            assertEquals(later.getPath("/", odd), Path.of(uri));
            assertArrayEquals(new byte[] {7}, Files.readAllBytes(Path.of(uri)));
            assertThrows(FileSystemAlreadyExistsException.class, () -> FileSystems.newFileSystem(uri, Map.of()));
        }
        assertThrows(FileSystemNotFoundException.class, () -> Path.of(uri));
    }

    @Test
    void archivesAreKnownByContentAndOtherFilesDeclined() throws IOException {
        Path single = folder.resolve("app.log.rfn");
        try (OutputStream out = new RefrainOutputStream(Files.newOutputStream(single))) {
            out.write("line\n".getBytes(UTF_8));
        }
        try (FileSystem opened = FileSystems.newFileSystem(single)) {
            assertEquals("line\n", Files.readString(opened.getPath("app.log")));
        }
        try (FileSystem opened = FileSystems.newFileSystem(Files.copy(file, folder.resolve("renamed")))) {
            assertTrue(Files.isDirectory(opened.getPath("a")));
        }
        assertThrows(ProviderNotFoundException.class, () -> FileSystems.newFileSystem(tree.resolve("a/b/f")));
        Files.writeString(single, "no longer an archive");
        assertThrows(NotAnArchiveException.class, () -> FileSystems.newFileSystem(single));
    }

    private static List<String> described(Path root) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.skip(1).sorted().toList()) {
                PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
                Object content = found.isDirectory()
                        ? "directory"
                        : found.isSymbolicLink()
                                ? Files.readSymbolicLink(path)
                                : Arrays.hashCode(Files.readAllBytes(path));
                lines.add(root.relativize(path) + " " + content + " "
                        + PosixFilePermissions.toString(found.permissions())
                        + " " + found.owner().getName() + " " + found.group().getName() + " "
                        + found.lastModifiedTime().toInstant().getEpochSecond());
            }
        }
        return lines;
    }

    private String draw(int most, String... pieces) {
        StringBuilder text = new StringBuilder();
        for (int count = random.nextInt(most + 1); count > 0; count--) {
            text.append(pieces[random.nextInt(pieces.length)]);
        }
        return text.toString();
    }

    private static String outcome(Callable<Object> operation) {
        try {
            return String.valueOf(operation.call());
        } catch (Exception e) {
            return e.getClass().getName();
        }
    }
}
