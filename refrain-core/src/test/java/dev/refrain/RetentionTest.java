package dev.refrain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes to collections whose volumes copy from each other. Noise is stored as it is, so the file shows what it holds. */
class RetentionTest {
    private static final Options QUICK = Options.defaults().withLevel(1).withThreads(1);

    private final List<byte[]> chunks = new ArrayList<>();

    /** Each member's text, as the numbers of its chunks. */
    private final Map<String, List<Integer>> expected = new TreeMap<>();

    private Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void randomChangesAgreeWithAMapAndRemovalLeavesNothing() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
            random = new Random(seed);
            chunks.clear();
            expected.clear();
            Path file = folder.resolve(seed + ".rfn");
            for (int step = 0; step < 45; step++) {
                boolean purged = change(file, step);
                assertHolds(file);
                if (purged) {
                    assertShowsNoOtherChunk(file);
                }
            }
        }
    }

    @Test
    void removingTheOldestVersionCompressesOnlyTheNextAgain() throws IOException {
        Path file = folder.resolve("versions.rfn");
        List<Integer> version = draw(12, false);
        for (int day = 0; day < 6; day++) {
            expected.put("day" + day, List.copyOf(version));
            FileCollection.at(file, QUICK).add("day" + day, textOf(version));
            version.set(2 * day, newChunk(40_000));
        }
        for (int day = 0; day < 5; day++) {
            AtomicLong compressed = new AtomicLong();
            long before = Files.size(file);
            FileCollection.at(file, QUICK.withProgress(compressed::set)).remove("day" + day);
            long freed = chunks.get(expected.remove("day" + day).get(2 * day)).length;
            assertEquals(textOf(expected.get("day" + (day + 1))).length, compressed.get());
            assertTrue(Files.size(file) < before - freed + 500, before + " to " + Files.size(file));
            assertHolds(file);
            assertShowsNoOtherChunk(file);
        }
    }

    @Test
    void laterAdditionsCopyFromAnEditedVolume() throws IOException {
        Path file = folder.resolve("edited.rfn");
        FileCollection collection = FileCollection.at(file, QUICK);
        byte[] text = chunks.get(newChunk(100_000));
        collection.add("a", text);
        collection.edit("a", List.of(TextEdit.delete(0, 10)));
        long before = Files.size(file);
        collection.add("b", text);
        assertTrue(Files.size(file) < before + 200);
        collection.edit("a", List.of(TextEdit.delete(0, text.length - 10)));
        expected.put("a", List.of());
        expected.put("b", List.of(0));
        assertHolds(file);
        collection.edit("b", List.of(TextEdit.replace(0, text.length, chunks.get(newChunk(5)))));
        expected.put("b", List.of(1));
        assertHolds(file);
        assertTrue(Files.size(file) < 200);
    }

    /** Returns whether the change promises to leave no deleted text. */
    private boolean change(Path file, int step) throws IOException {
        FileCollection collection = FileCollection.at(file, QUICK.withIndependentVolumes(random.nextInt(12) == 0));
        List<String> names = List.copyOf(expected.keySet());
        String old = names.isEmpty() ? "none" : names.get(random.nextInt(names.size()));
        String fresh = "m" + step;
        int action = names.size() < 3 ? random.nextInt(3) : random.nextInt(12);
        List<Integer> content = draw(random.nextInt(5), true);
        switch (action) {
            case 0, 1 -> {
                collection.add(fresh, textOf(content));
                expected.put(fresh, content);
            }
            case 2 -> addSeveral(collection, fresh);
            case 3 -> {
                collection.add(old, new ByteArrayInputStream(textOf(content)));
                expected.put(old, content);
                return true;
            }
            case 4, 5 -> {
                collection.appending().add(old, textOf(content));
                expected.get(old).addAll(content);
            }
            case 6, 7 -> {
                List<Integer> text = expected.get(old);
                int from = random.nextBoolean() ? 0 : random.nextInt(text.size() + 1);
                int to = random.nextBoolean() ? text.size() : from + random.nextInt(text.size() - from + 1);
                collection.edit(
                        old,
                        List.of(TextEdit.replace(
                                textOf(text.subList(0, from)).length,
                                textOf(text.subList(0, to)).length,
                                textOf(content))));
                text.subList(from, to).clear();
                text.addAll(from, content);
            }
            case 8 -> {
                collection.rename(old, fresh);
                expected.put(fresh, expected.remove(old));
            }
            case 9 -> {
                Path other = folder.resolve("other.rfn");
                addSeveral(FileCollection.at(other, QUICK), fresh);
                addSeveral(FileCollection.at(other, QUICK), fresh + "+");
                Files.write(file, Files.readAllBytes(other), StandardOpenOption.APPEND);
                Files.delete(other);
            }
            default -> {
                String[] gone = names.stream()
                        .filter(name -> name.equals(old) || random.nextInt(4) == 0)
                        .toArray(String[]::new);
                collection.remove(gone);
                expected.keySet().removeAll(List.of(gone));
                return true;
            }
        }
        return false;
    }

    private void addSeveral(FileCollection collection, String prefix) throws IOException {
        Path[] paths = new Path[1 + random.nextInt(9)];
        for (int index = 0; index < paths.length; index++) {
            paths[index] = Path.of(prefix + "." + index);
            expected.put(paths[index].toString(), draw(random.nextInt(3), true));
            Files.write(folder.resolve(paths[index]), textOf(expected.get(paths[index].toString())));
        }
        collection.add(folder, paths);
    }

    private List<Integer> draw(int count, boolean repeating) {
        List<Integer> drawn = new ArrayList<>();
        while (drawn.size() < count) {
            boolean known = repeating && !chunks.isEmpty() && random.nextInt(3) > 0;
            drawn.add(known ? random.nextInt(chunks.size()) : newChunk(random.nextInt(3) > 0 ? 2000 : 140_000));
        }
        return drawn;
    }

    private int newChunk(int length) {
        byte[] chunk = new byte[length];
        random.nextBytes(chunk);
        chunk[length - 1] = random.nextBoolean() ? (byte) '\n' : 0;
        chunks.add(chunk);
        return chunks.size() - 1;
    }

    private byte[] textOf(List<Integer> numbers) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        numbers.forEach(number -> text.writeBytes(chunks.get(number)));
        return text.toByteArray();
    }

    /** Read from end to end as a pipe is, which verifies every checksum, and then at random. */
    private void assertHolds(Path file) throws IOException {
        byte[] whole;
        try (RefrainInputStream in = new RefrainInputStream(Files.newInputStream(file), QUICK)) {
            whole = in.readAllBytes();
        }
        try (Archive archive = Archive.open(file, QUICK)) {
            assertEquals(
                    List.copyOf(expected.keySet()),
                    archive.members().stream().map(Member::name).sorted().toList());
            for (Member member : archive.members()) {
                assertArrayEquals(
                        textOf(expected.get(member.name())),
                        archive.text(member).read(0, (int) member.length()));
            }
            assertArrayEquals(whole, archive.text().read(0, whole.length));
            for (int index = 0; index < archive.volumes().size(); index++) {
                Volume volume = archive.reader().volume(index);
                VolumeInfo block = archive.volumes().get(index);
                int end = (int) (block.offset() + block.length());
                long newlines = 0;
                for (int at = (int) block.offset(); at < end; at++) {
                    newlines += whole[at] == '\n' ? 1 : 0;
                }
                assertEquals(newlines, volume.newlines());
                assertEquals(block.length() > 0 && whole[end - 1] == '\n', volume.endsLine());
            }
        }
    }

    private void assertShowsNoOtherChunk(Path file) throws IOException {
        Set<Integer> held = new HashSet<>();
        expected.values().forEach(held::addAll);
        String stored = Files.readString(file, ISO_8859_1);
        for (int number = 0; number < chunks.size(); number++) {
            byte[] chunk = chunks.get(number);
            if (!held.contains(number) && chunk.length > 1000) {
                String sample = new String(Arrays.copyOfRange(chunk, 900, 932), ISO_8859_1);
                assertFalse(stored.contains(sample), "chunk " + number);
            }
        }
    }
}
