package dev.refrain.fuzz;

import static dev.refrain.fuzz.Fuzzing.require;
import static dev.refrain.fuzz.Specimens.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.LinePattern;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.Text;
import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.Salvage;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Small archives with sound checksums, which claim far more than their bytes could hold. They are read, verified,
 * searched, salvaged and repaired with the default memory, in a JVM whose heap is too small for what they claim.
 */
class FalseCountsTest {
    private static final Set<String> KINDS =
            Set.of("rle", "lz77", "lz78", "lzw", "repair", "imported", "fasta", "edited");

    private static final Options OPTIONS = Specimens.OPTIONS.withMaxOutput(1 << 20);
    private static final LinePattern PATTERN = LinePattern.compile("a");

    /** Of processor time, which other work on the machine does not add to. */
    private static final long MOST_NANOS = 2_000_000_000L;

    private static final long[] CLAIMS = {1 << 20, (1 << 26) - 1, (1 << 29) - 1, Integer.MAX_VALUE, 1L << 62};

    /** Counts come first in a part. */
    private static final int FIELD_BYTES = 10;

    /** Where each field of a packet starts, and where the last ends. */
    private static final int[] PACKET_FIELDS = {4, 8, 12, 16, 20, 22, 23, 25};

    private interface Use<T> {
        T of(Archive archive) throws IOException;
    }

    private int tried;
    private long slowest;

    @ParameterizedTest
    @ValueSource(strings = {"parts", "chains", "shapes", "packets"})
    void areRefusedOrAnsweredInASmallHeap(String sort) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FalseCountsTest.class.getName(),
                        sort)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.matches("(?s).*[1-9]\\d* archives.*"), output);
    }

    public static void main(String[] arguments) throws IOException {
        FalseCountsTest test = new FalseCountsTest();
        switch (arguments[0]) {
            case "parts" -> test.parts();
            case "chains" -> test.chains();
            case "shapes" -> test.shapes();
            default -> test.packets();
        }
        System.out.println(test.tried + " archives, the slowest in " + test.slowest / 1_000_000 + " ms");
    }

    private void parts() throws IOException {
        List<Specimen> specimens = new ArrayList<>(Specimens.all(40));
        specimens.removeIf(specimen -> !KINDS.contains(specimen.name()));
        specimens.addAll(PageSpecimens.small());
        specimens.addAll(VolumeSpecimens.small());
        specimens.addAll(Specimens.ofVersion1());
        for (Specimen specimen : specimens) {
            Blueprint blueprint = Blueprint.of(specimen.archive());
            // The first volume is what others depend on, and the last depends on the most.
            for (int index : new TreeSet<>(List.of(0, blueprint.volumes.size() - 1))) {
                for (int claim = 0; claim < CLAIMS.length && !blueprint.volumes.isEmpty(); claim++) {
                    forge(specimen, blueprint, blueprint.volumes.get(index), CLAIMS[claim]);
                }
            }
        }
    }

    private void forge(Specimen specimen, Blueprint blueprint, Blueprint.Sketch volume, long claim) throws IOException {
        Volume.Header real = volume.header;
        Volume.Header boastful = new Volume.Header(real.codec(), claim, real.checksum(), claim);
        for (int part = 0; part < volume.parts.size(); part++) {
            byte[] sound = volume.parts.get(part);
            List<byte[]> forged = new ArrayList<>(List.of(sound));
            byte[] all = sound;
            for (int at = 0; at < Math.min(FIELD_BYTES, sound.length); at++) {
                forged.add(withVarint(sound, at, claim));
                // Counts that bound each other must all be false to get past those checks.
                all = at < 4 ? withVarint(all, Math.min(3, sound.length - 1) - at, claim) : all;
            }
            forged.add(all);
            for (int i = 0; i < forged.size(); i++) {
                volume.parts.set(part, forged.get(i));
                String what = specimen + " with " + claim + " in part " + part + ", forgery " + i;
                volume.header = boastful;
                require(
                        !useEveryWay(blueprint.build(), what + " and the header", specimen.text()),
                        what + " passed with a false length");
                volume.header = real;
                useEveryWay(blueprint.build(), what, specimen.text());
            }
            volume.parts.set(part, sound);
        }
    }

    private void chains() throws IOException {
        for (Map.Entry<String, byte[]> chain : CopyChains.all().entrySet()) {
            useEveryWay(chain.getValue(), chain.getKey(), null);
            try (Archive archive = Archive.open(chain.getValue(), OPTIONS)) {
                Text text = archive.text();
                require(Arrays.equals(bytes("a\n"), text.read(text.length() - 2, 2)), chain.getKey() + " ends wrongly");
                Long lines = timed(chain.getKey(), () -> text.countLines(PATTERN));
                require(lines == null || lines == text.length() / 2, chain.getKey() + " was miscounted");
            }
        }
    }

    /** Without its last edges the graph has a loop with no way out, in which a shape or a line goes on at no cost. */
    private void shapes() throws IOException {
        byte[] text = bytes("1 2 3 4\n".repeat(40));
        byte[] book = Codecs.PAGE_KINDS.of(PagedDraft.RECORDS).learn(bytes("1 2 3 4\n".repeat(4000)), 6);
        for (PagedDraft draft : List.of(
                new PagedDraft(PagedDraft.RECORDS, text), new PagedDraft(PagedDraft.RECORDS, text).book(book))) {
            for (int edges = 1; edges <= 4; edges++) {
                for (long claim : CLAIMS) {
                    Blueprint blueprint = new Blueprint();
                    Blueprint.Sketch volume = blueprint.add(draft.volume());
                    // The page's vocabulary or the book, whose counts each take one byte.
                    byte[] vocabulary = volume.parts.get(1);
                    require(vocabulary[1] == 4 && vocabulary[2] == 1, "not one shape of four edges");
                    volume.parts.set(1, withVarint(withVarint(vocabulary, 3, claim), 1, edges));
                    String what = edges + " edges and " + claim + " steps";
                    useEveryWay(blueprint.build(), what, text);
                    volume.header = new Volume.Header(PagedDraft.RECORDS, Math.min(claim, PageKind.MAX_LENGTH), 0, 0);
                    require(!useEveryWay(blueprint.build(), what + ", in a long page", text), what + " passed");
                }
            }
        }
    }

    /** Each field of the first packet, or of all, takes extreme values. The text is damaged, so that they are used. */
    private void packets() throws IOException {
        useEveryWay(overlappingGroups(), "groups that overlap", null);
        Specimen parity = VolumeSpecimens.parity();
        for (int field = 0; field + 1 < PACKET_FIELDS.length; field++) {
            for (long claim : new long[] {0, 1, 513, 1 << 15, (1 << 24) - 600, 1 << 24, Integer.MAX_VALUE, -1}) {
                for (int packets : new int[] {1, Integer.MAX_VALUE}) {
                    byte[] forged = parity.archive().clone();
                    for (int at : IntStream.range(0, forged.length - 3)
                            .filter(i -> Blueprint.isPacket(parity.archive(), i))
                            .limit(packets)
                            .toArray()) {
                        for (int i = PACKET_FIELDS[field]; i < PACKET_FIELDS[field + 1]; i++) {
                            forged[at + i] = (byte) (claim >> (8 * (i - PACKET_FIELDS[field])));
                        }
                    }
                    forged = Blueprint.withFramesRepaired(forged);
                    String what = claim + " in field " + field + " of " + packets + " packets";
                    useEveryWay(forged, what, parity.text());
                    forged[12] ^= 0x55;
                    useEveryWay(forged, what + ", and damage", parity.text());
                }
            }
        }
    }

    /** Each packet claims a group of the greatest size, which starts before that of the packet before it. */
    private static byte[] overlappingGroups() {
        int groups = 100;
        ByteBuffer file =
                ByteBuffer.allocate((2 * groups + 1) * Blueprint.PACKET_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int group = 0; group < groups; group++) {
            file.position((groups + 1 + group) * Blueprint.PACKET_BYTES);
            file.putInt(0x9BC370F6).putInt(1).putInt(1).putInt(0).putInt(0);
            file.putChar((char) (1 << 15)).put((byte) 0).putChar((char) (2 * group));
        }
        return Blueprint.withFramesRepaired(file.array());
    }

    private static byte[] withVarint(byte[] part, int at, long value) {
        int end = at + 1;
        while (end < part.length && part[end - 1] < 0) {
            end++;
        }
        ByteWriter changed = new ByteWriter();
        changed.writeBytes(part, 0, at);
        changed.writeVarint(value);
        changed.writeBytes(part, end, part.length - end);
        return changed.toArray();
    }

    /**
     * Returns whether the archive passed verification. A change that the text does not depend on may, with the right
     * text; a read or a search that passes has no checksum of the text to go by.
     */
    private boolean useEveryWay(byte[] forged, String what, byte[] text) throws IOException {
        tried++;
        timed(
                what + ", read",
                () -> opened(
                        forged,
                        archive -> List.of(
                                archive.text().read(0, 1),
                                archive.text().read(archive.text().length() - 1, 1))));
        timed(
                what + ", searched",
                () -> opened(forged, archive -> archive.text().countLines(PATTERN)));
        timed(what + ", salvaged", () -> new Salvage(
                        Specimens.BUDGET, OutputStream.nullOutputStream(), 1 << 20, fault -> {}, null)
                .run(ByteSource.of(forged)));
        timed(what + ", tested", () -> new Salvage(Specimens.BUDGET, null, 0, fault -> {}, null)
                .run(ByteSource.of(forged)));
        timed(what + ", repaired", () -> MemoryFile.repaired(forged, Specimens.BUDGET));
        byte[] streamed = timed(what + ", decompressed", () -> {
            try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(forged), OPTIONS)) {
                return in.readAllBytes();
            }
        });
        require(streamed == null || text == null || Arrays.equals(text, streamed), what + " gave a wrong text");
        return timed(
                        what + ", verified",
                        () -> opened(forged, archive -> {
                            archive.verify();
                            return true;
                        }))
                != null;
    }

    private static <T> T opened(byte[] bytes, Use<T> use) throws IOException {
        try (Archive archive = Archive.open(bytes, OPTIONS)) {
            return use.of(archive);
        }
    }

    /** The result, or null after a refusal. */
    private <T> T timed(String what, Fuzzing.Reading<T> reading) throws IOException {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T result;
        try {
            result = Fuzzing.attempt(reading);
        } catch (RuntimeException | VirtualMachineError e) {
            throw new AssertionError(what, e);
        }
        long spent = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        require(spent < MOST_NANOS, what + " took " + spent / 1_000_000 + " ms");
        slowest = Math.max(slowest, spent);
        return result;
    }
}
