package dev.refrain.history;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.FileCollection;
import dev.refrain.LimitExceededException;
import dev.refrain.Member;
import dev.refrain.NeedsExpansionException;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.TextEdit;
import dev.refrain.VolumeInfo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One archive under random changes, beside a model of it in plain arrays. */
final class History {
    /** What the archive is before the first change. */
    enum Start {
        SMALL,
        LARGE,
        SHARING_A_BOOK
    }

    private static final Path FROZEN = Path.of("src/test/resources/frozen/v1");

    /** An archive of this size is extended in place. */
    private static final int LARGE_BYTES = 4_200_000;

    private final Random random;
    private final MixedTexts texts;
    private final Path file;
    private final List<String> steps = new ArrayList<>();

    /** Joined archives may have a name several times; the texts of one name are in the archive's order. */
    private final TreeMap<String, List<byte[]>> model = new TreeMap<>();

    private byte[] whole = {};
    private int names;

    History(long seed, int longestText, Path folder) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.texts = new MixedTexts(random, longestText);
        this.file = folder.resolve("history.rfn");
    }

    /** What has been done so far. */
    List<String> steps() {
        return steps;
    }

    void begin(Start start) throws IOException {
        Files.deleteIfExists(file);
        if (start == Start.SHARING_A_BOOK) {
            beginWithBook();
        } else if (start == Start.LARGE) {
            whole = texts.noise(LARGE_BYTES);
            put("large", whole, options());
        } else if (random.nextInt(3) > 0) {
            join(random.nextBoolean());
        }
    }

    private void beginWithBook() throws IOException {
        Options options = Options.defaults().withLevel(3).withMemory(128 << 20);
        Path[] logs = new Path[4];
        for (int index = 0; index < logs.length; index++) {
            byte[] log = texts.remembered(texts.log(1_100_000 + random.nextInt(300_000)));
            logs[index] = Files.write(file.resolveSibling("log" + index), log).getFileName();
            model.put("log" + index, new ArrayList<>(List.of(log)));
            whole = spliced(whole, whole.length, whole.length, log);
        }
        FileCollection.at(file, options).add(file.getParent(), logs);
        try (Archive archive = Archive.open(file)) {
            assertTrue(
                    archive.archiveBytesByUse().containsKey("books"),
                    archive.volumes() + " " + archive.textBytesByKind());
        }
    }

    void change() throws IOException {
        Options options = options();
        byte[] before = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        try {
            change(options);
        } catch (LimitExceededException refusal) {
            // What was written in much memory, or by a classic scheme, may not be read or extended in little.
            if (options.memory() > 128 << 20) {
                throw refusal;
            }
            steps.add("refused");
            assertArrayEquals(before, Files.readAllBytes(file));
        }
        check();
    }

    private void change(Options options) throws IOException {
        List<String> present = new ArrayList<>(model.keySet());
        String name = present.isEmpty() ? null : present.get(random.nextInt(present.size()));
        switch (name == null ? 0 : random.nextInt(14)) {
            case 0, 1, 2, 3 -> put("m" + names++, texts.next(), options);
            case 4 -> put(name, random.nextInt(4) == 0 ? last(name) : texts.next(), options);
            case 5, 6 -> append(name, options);
            case 7, 8 -> remove(name, options);
            case 9 -> rename(name, options);
            case 10, 11 -> edit(name, options);
            case 12 -> convert(options);
            default -> join(random.nextInt(3) == 0);
        }
    }

    private Options options() {
        Options options = Options.defaults()
                .withLevel(new int[] {1, 1, 2, 3, 6}[random.nextInt(5)])
                .withMemory(new long[] {16, 32, 128, 2048}[random.nextInt(4)] << 20)
                .withThreads(1 + random.nextInt(3))
                .withIndependentVolumes(random.nextInt(8) == 0);
        options = random.nextInt(16) == 0 ? options.withParity(random.nextInt(11)) : options;
        steps.add("\n-" + options.level() + " " + (options.memory() >> 20) + "M parity " + options.parity()
                + (options.independentVolumes() ? " independent" : ""));
        return options;
    }

    private void put(String name, byte[] text, Options options) throws IOException {
        steps.add("add " + text.length + " bytes as " + name);
        FileCollection.at(file, options).add(name, text);
        model.put(name, new ArrayList<>(List.of(text)));
    }

    private void append(String name, Options options) throws IOException {
        byte[] text = texts.next();
        steps.add("append " + text.length + " bytes to " + name);
        if (isFile(name)) {
            FileCollection.at(file, options).appending().add(name, text);
            splice(name, last(name).length, last(name).length, text);
        }
    }

    private void remove(String name, Options options) throws IOException {
        steps.add("remove " + name);
        FileCollection.at(file, options).remove(name);
        model.keySet().removeIf(other -> other.equals(name) || other.startsWith(name + "/"));
    }

    private void rename(String name, Options options) throws IOException {
        String to = "m" + names++;
        steps.add("rename " + name + " to " + to);
        FileCollection.at(file, options).rename(name, to);
        model.put(to, model.remove(name));
    }

    private void edit(String name, Options options) throws IOException {
        if (!isFile(name)) {
            return;
        }
        List<TextEdit> edits = new ArrayList<>();
        byte[] text = last(name);
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int length = text.length;
            int from = random.nextInt(3) == 0 ? 0 : random.nextInt(length + 1);
            int to = random.nextInt(3) == 0 ? length : Math.min(length, from + random.nextInt(1 << random.nextInt(20)));
            byte[] inserted = random.nextBoolean() ? texts.next() : texts.noise(random.nextInt(3));
            edits.add(TextEdit.replace(from, to, inserted));
            text = spliced(text, from, to, inserted);
        }
        steps.add("edit " + name + ": " + edits);
        FileCollection.at(file, options).edit(name, edits);
        splice(name, 0, last(name).length, text);
    }

    private void convert(Options options) throws IOException {
        Options target = options.withMemory(2L << 30)
                .withScheme(whole.length < 200_000 && random.nextBoolean() ? "lz77" : "phrasebook");
        boolean expands = random.nextBoolean();
        steps.add((expands ? "recompress by " : "convert to ") + target.scheme());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Archive archive = Archive.open(file)) {
            try {
                Conversions.rewrite(
                        archive, expands ? Conversions.Route.EXPAND : Conversions.Route.RESTRUCTURE, target, out);
            } catch (NeedsExpansionException e) {
                out.reset();
                Conversions.recompress(archive, target, out);
            }
        }
        Files.write(file, out.toByteArray());
    }

    /** Concatenates one of the first release's archives, a new one, or this one again. */
    private void join(boolean frozen) throws IOException {
        byte[] other;
        if (frozen) {
            try (Stream<Path> all = Files.list(FROZEN)) {
                List<Path> archives =
                        all.filter(History::isShortArchive).sorted().toList();
                Path chosen = archives.get(random.nextInt(archives.size()));
                steps.add("join " + chosen.getFileName());
                other = Files.readAllBytes(chosen);
            }
        } else if (Files.exists(file) && whole.length < LARGE_BYTES && random.nextBoolean()) {
            steps.add("join to itself");
            other = Files.readAllBytes(file);
        } else {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (RefrainOutputStream stream = new RefrainOutputStream(out, options())) {
                for (int count = random.nextInt(5); count > 0; count--) {
                    stream.write(texts.next());
                }
            }
            steps.add("join a stream");
            other = out.toByteArray();
        }
        int before = whole.length;
        try (Archive alone = Archive.open(other)) {
            whole = spliced(
                    whole,
                    before,
                    before,
                    texts.remembered(alone.newInputStream().readAllBytes()));
        }
        Files.write(file, other, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        // Unnamed members merge and are numbered, so the names come from the archive.
        model.clear();
        for (Member member : FileCollection.at(file).list()) {
            model.computeIfAbsent(nameOf(member), name -> new ArrayList<>())
                    .add(Arrays.copyOfRange(whole, (int) member.offset(), (int) (member.offset() + member.length())));
        }
    }

    private void check() throws IOException {
        Options options = Options.defaults()
                .withThreads(1 + random.nextInt(3))
                .withMemory(whole.length < 8 << 20 && random.nextBoolean() ? 96 << 20 : 2L << 30);
        Readings readings = new Readings(random, options);
        Map<String, Integer> seen = new TreeMap<>();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        List<Member> members = FileCollection.at(file).list();
        int chosen = random.nextInt(members.size() + 1);
        try (Archive archive = Archive.open(file, options)) {
            steps.add(archive.volumes().stream().map(VolumeInfo::length).toList() + " "
                    + archive.textBytesByKind().keySet());
            for (int index = 0; index < members.size(); index++) {
                Member member = members.get(index);
                byte[] text = model.get(nameOf(member)).get(seen.merge(nameOf(member), 1, Integer::sum) - 1);
                assertEquals(all.size(), member.offset());
                all.writeBytes(text);
                if (index == chosen) {
                    readings.checkText(archive.text(member), text);
                    checkFileSystem(nameOf(member));
                }
            }
        }
        assertEquals(model.values().stream().mapToInt(List::size).sum(), members.size());
        whole = all.toByteArray();
        readings.checkFile(file, whole);
    }

    private void checkFileSystem(String name) throws IOException {
        if (isFile(name)) {
            try (FileSystem members = FileSystems.newFileSystem(file)) {
                assertArrayEquals(last(name), Files.readAllBytes(members.getPath(name)));
            }
        }
    }

    private boolean isFile(String name) throws IOException {
        try (Archive archive = Archive.open(file)) {
            return archive.member(name).orElseThrow().isFile();
        }
    }

    private static String nameOf(Member member) {
        return Member.nameOf(member.nameBytes());
    }

    private byte[] last(String name) {
        return model.get(name).get(model.get(name).size() - 1);
    }

    private void splice(String name, int from, int to, byte[] inserted) {
        model.get(name).set(model.get(name).size() - 1, spliced(last(name), from, to, inserted));
    }

    private static byte[] spliced(byte[] text, int from, int to, byte[] inserted) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(text, 0, from);
        out.writeBytes(inserted);
        out.write(text, to, text.length - to);
        return out.toByteArray();
    }

    private static boolean isShortArchive(Path path) {
        if (!path.toString().endsWith(".rfn")) {
            return false;
        }
        try (Archive archive = Archive.open(path)) {
            return archive.text().length() < 1 << 20;
        } catch (IOException e) {
            throw new AssertionError(path.toString(), e);
        }
    }
}
