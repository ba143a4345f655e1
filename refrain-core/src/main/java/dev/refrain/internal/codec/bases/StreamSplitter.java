package dev.refrain.internal.codec.bases;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.model.grammar.Ints;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Takes the runs of bases and of quality scores out of a text, and leaves a frame that says where they stood. */
final class StreamSplitter {
    /** In a frame, bytes 0 to 3 stand for a run in one of these alphabets. A run's length follows. */
    static final byte[][] ALPHABETS = {letters("ACGTN"), letters("acgtn"), letters("ACGUN"), letters("acgun")};

    /** A run of scores. Its length follows, or 0 for that of the latest run of bases. */
    static final int SCORES = 4;
    /** The next byte stands for itself. */
    static final int ESCAPE = 5;
    /** The number of the letter N. */
    static final int UNKNOWN = 4;

    /** GenBank and EMBL write bases in groups of this many. */
    private static final int LEAST_RUN = 10;

    /** For each byte, a bit for each alphabet that has it; and its number there. */
    private static final byte[] MEMBERSHIP = new byte[256];

    private static final byte[] NUMBER = new byte[256];

    static {
        for (int alphabet = 0; alphabet < ALPHABETS.length; alphabet++) {
            for (int number = 0; number <= UNKNOWN; number++) {
                int letter = ALPHABETS[alphabet][number];
                MEMBERSHIP[letter] = (byte) (MEMBERSHIP[letter] | 1 << alphabet);
                NUMBER[letter] = (byte) number;
            }
        }
    }

    final ByteWriter frame = new ByteWriter();
    final ByteWriter scores = new ByteWriter();
    final Ints scoreRuns = new Ints();

    private final byte[] text;
    private final int end;
    private final byte[] bases;
    private int baseCount;
    private int framed;
    /** The alphabets that have all of the latest run. */
    private int alphabets;

    StreamSplitter(byte[] text, int from, int to) {
        this.text = text;
        this.end = to;
        this.bases = new byte[to - from];
        this.framed = from;
        for (int at = from; at < to; ) {
            int runEnd = runEnd(at);
            at = runEnd - at >= LEAST_RUN ? takeRun(at, runEnd) : Math.max(runEnd, at + 1);
        }
        frameUpTo(to);
    }

    private static byte[] letters(String letters) {
        return letters.getBytes(StandardCharsets.US_ASCII);
    }

    int baseCount() {
        return baseCount;
    }

    /** The bases, as numbers from 0 to {@link #UNKNOWN}. */
    byte[] bases() {
        return Arrays.copyOf(bases, baseCount);
    }

    private int runEnd(int start) {
        int common = -1;
        int at = start;
        while (at < end && (common & MEMBERSHIP[text[at] & 0xFF]) != 0) {
            common &= MEMBERSHIP[text[at++] & 0xFF];
        }
        alphabets = common;
        return at;
    }

    /** Takes a run, and its scores if it has any, and returns where they end. */
    private int takeRun(int start, int runEnd) {
        frameUpTo(start);
        frame.writeByte(Integer.numberOfTrailingZeros(alphabets));
        frame.writeVarint(runEnd - start);
        for (int at = start; at < runEnd; at++) {
            bases[baseCount++] = NUMBER[text[at] & 0xFF];
        }
        framed = runEnd;
        takeScores(scoresAfter(runEnd), runEnd - start);
        return framed;
    }

    /** Where a sequence's scores would start: in FASTQ after the line with the plus, and in SAM in the next field. */
    private int scoresAfter(int runEnd) {
        int at = runEnd < end && text[runEnd] == '\r' ? runEnd + 1 : runEnd;
        if (at + 1 < end && text[at] == '\n' && text[at + 1] == '+') {
            do {
                at++;
            } while (at < end && text[at] != '\n');
            return at + 1;
        }
        return at < end && text[at] == '\t' ? at + 1 : end;
    }

    private void takeScores(int start, int baseRun) {
        int at = start;
        while (at < end && isVisible(at)) {
            at++;
        }
        int length = at - start;
        // A read with a rare letter in it is several runs, and so is shorter than its scores; a second read is no
        // scores.
        if (length < baseRun || (length > baseRun && text[framed] == '\t') || runEnd(start) == at) {
            return;
        }
        frameUpTo(start);
        frame.writeByte(SCORES);
        frame.writeVarint(length == baseRun ? 0 : length);
        scores.writeBytes(text, start, length);
        scoreRuns.add(length);
        framed = at;
    }

    private boolean isVisible(int at) {
        return text[at] > ' ';
    }

    private void frameUpTo(int to) {
        for (; framed < to; framed++) {
            if ((text[framed] & 0xFF) <= ESCAPE) {
                frame.writeByte(ESCAPE);
            }
            frame.writeByte(text[framed]);
        }
    }
}
