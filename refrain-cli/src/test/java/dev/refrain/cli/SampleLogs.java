package dev.refrain.cli;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Texts that are long enough to get summaries, and archives of them with a volume for each. */
final class SampleLogs {
    static final int PAGE_BYTES = 280_000;

    private SampleLogs() {}

    /** A service's log, from a time on. One line in about 300 is rare, and has a stack trace. */
    static String log(Random random, Instant start, int bytes) {
        StringBuilder log = new StringBuilder();
        Instant now = start;
        String request = "";
        while (log.length() < bytes) {
            now = now.plusMillis(1 + random.nextInt(90));
            request = request.isEmpty() || random.nextInt(4) == 0
                    ? new UUID(random.nextLong(), random.nextLong()).toString()
                    : request;
            String message =
                    switch (random.nextInt(300) == 0 ? 3 : random.nextInt(3)) {
                        case 0 ->
                            "INFO GET /orders/" + random.nextInt(90_000) + " from 10.0." + random.nextInt(256) + ".7";
                        case 1 -> "DEBUG read 00" + random.nextInt(500) + " rows in " + random.nextInt(60) + " ms";
                        case 2 ->
                            "INFO user=" + (100_000_000 + random.nextInt(1_000_000)) + " key="
                                    + Integer.toHexString(random.nextInt());
                        default ->
                            "ERROR db-" + random.nextInt(4) + " refused\n\tat shop.Pool.take(Pool.java:"
                                    + random.nextInt(99) + ")";
                    };
            log.append(now.plusNanos(1).toString(), 0, 23).append("Z request=" + request + " " + message + "\n");
        }
        return log.toString();
    }

    /** Lines of words, from a vocabulary that no other such text has. */
    static String prose(Random random, int bytes) {
        String[] words = new String[400];
        for (int i = 0; i < words.length; i++) {
            StringBuilder word = new StringBuilder(i % 9 == 0 ? "Q" : "");
            random.ints(2 + random.nextInt(8), 'a', 'z' + 1).forEach(word::appendCodePoint);
            words[i] = word.toString();
        }
        StringBuilder prose = new StringBuilder();
        while (prose.length() < bytes) {
            prose.append(words[random.nextInt(words.length)]).append(random.nextInt(10) == 0 ? ".\n" : " ");
        }
        return prose.append("the end\n").toString();
    }

    /** An archive of the same text whose side parts of one type have been changed. */
    static Path withSides(Path archive, Path file, int type, UnaryOperator<byte[]> change) throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(archive, Budget.standard());
                OutputStream out = Files.newOutputStream(file)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            for (int index = 0; index < reader.volumeCount(); index++) {
                Volume volume = reader.volume(index);
                List<byte[]> parts = new ArrayList<>();
                for (int part = 0; part < volume.partCount(); part++) {
                    parts.add(volume.part(part));
                }
                Map<Integer, byte[]> sides = new HashMap<>();
                for (int side : volume.sideTypes()) {
                    sides.put(side, volume.side(side));
                }
                sides.computeIfPresent(type, (unused, side) -> change.apply(side.clone()));
                writer.accept(Volume.of(volume.header(), parts, volume.newlines(), volume.endsLine(), sides));
            }
            writer.finish(reader.members());
        }
        return file;
    }

    /** The pages that {@code --stats} reports as skipped, answered from summaries and decoded. */
    static List<Integer> pages(Cli.Result result) {
        return Pattern.compile("\\d+")
                .matcher(result.err())
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .toList();
    }
}
