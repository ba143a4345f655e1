package dev.refrain.internal.job.sequence;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Reads text as FASTA records, by its bytes alone, however it is stored. A line that starts with {@code >} starts a
 * record, named by its first word. The record's residues are the printable characters of the lines that follow, apart
 * from lines that start with {@code ;}. Names are held as ISO 8859-1, which keeps their bytes.
 */
abstract class FastaScanner {
    static final int MAX_NAME = 1 << 16;

    private static final int BUFFER = 1 << 14;

    private enum State {
        LINE_START,
        RESIDUES,
        NAME,
        REST_OF_LINE
    }

    private final StringBuilder name = new StringBuilder();
    private State state = State.LINE_START;
    private boolean inRecord;
    private boolean stopped;
    private boolean foreign;

    /** The offset in the text of index 0 of the array being fed. */
    private long origin;

    abstract void beginRecord(String recordName) throws IOException;

    abstract void residues(byte[] bytes, int from, int to) throws IOException;

    abstract void endRecord() throws IOException;

    /** Feeds all of one text, or stops early. */
    void walk(Grammar text) throws IOException {
        feed(text, 0);
    }

    /** Scans each text in turn, passing over those that do not start as FASTA, unless none does. */
    final void scan(List<Grammar> texts) throws IOException {
        boolean anyFasta = false;
        boolean anyForeign = false;
        for (Grammar text : texts) {
            scanOne(text);
            anyFasta |= inRecord;
            anyForeign |= foreign;
        }
        if (anyForeign && !anyFasta) {
            throw new RefrainException("the text is not FASTA: it does not start with a '>' line in ASCII or UTF-8");
        }
    }

    /** Scans one text, unless it does not start as FASTA. */
    final void scanOne(Grammar text) throws IOException {
        state = State.LINE_START;
        inRecord = false;
        stopped = false;
        foreign = false;
        walk(text);
        if (state == State.NAME) {
            endName();
        }
        if (inRecord) {
            endRecord();
        }
    }

    /** Whether the last text did not start as FASTA. */
    final boolean isForeign() {
        return foreign;
    }

    /** Takes up a record at a place where {@link #isAmongResidues} held. */
    final void resumeRecord(boolean atLineStart) {
        inRecord = true;
        state = atLineStart ? State.LINE_START : State.RESIDUES;
    }

    final boolean isAmongResidues() {
        return inRecord && (state == State.LINE_START || state == State.RESIDUES);
    }

    final boolean isAtLineStart() {
        return state == State.LINE_START;
    }

    /** Ends the scan of this text. */
    final void stop() {
        stopped = true;
    }

    final boolean isStopped() {
        return stopped;
    }

    /** Feeds a part of the text that starts at an offset of the whole. */
    final void feed(Grammar part, long offset) throws IOException {
        byte[] buffer = new byte[(int) Math.min(BUFFER, part.length())];
        // The first reads are short, since a region often is.
        for (long at = 0, size = 1 << 9; at < part.length() && !stopped; size = Math.min(2 * size, BUFFER)) {
            Budget.checkInterrupt();
            int count = (int) Math.min(size, part.length() - at);
            part.read(at, buffer, 0, count);
            feedAt(buffer, 0, count, offset + at);
            at += count;
        }
    }

    /** The offset in the text of a byte that has been given to {@link #residues}. */
    final long offsetOf(int index) {
        return origin + index;
    }

    /** Feeds bytes, of which the first is at an offset of the text. */
    final void feedAt(byte[] bytes, int from, int length, long offset) throws IOException {
        int to = from + length;
        origin = offset - from;
        for (int at = from; at < to && !stopped; ) {
            byte next = bytes[at];
            if (next == '\n' || next == '\r') {
                if (state == State.NAME) {
                    endName();
                }
                state = State.LINE_START;
                at++;
            } else if (state == State.RESIDUES) {
                at = takeResidues(bytes, at, to);
            } else if (state == State.LINE_START) {
                at += startLine(next);
            } else {
                if (state == State.NAME) {
                    takeNameByte(next);
                }
                at++;
            }
        }
    }

    /** Returns the bytes used up. Blanks and a byte-order mark before a line's first character are passed over. */
    private int startLine(byte first) throws IOException {
        if (first == '>') {
            if (inRecord) {
                endRecord();
            }
            name.setLength(0);
            state = State.NAME;
        } else if (first == ';') {
            state = State.REST_OF_LINE;
        } else if (!isBlank(first) && first != (byte) 0xEF && first != (byte) 0xBB && first != (byte) 0xBF) {
            state = State.RESIDUES;
            foreign = !inRecord;
            stopped |= foreign;
            return 0;
        }
        return 1;
    }

    private int takeResidues(byte[] bytes, int from, int to) throws IOException {
        int end = from;
        while (end < to && bytes[end] > ' ' && bytes[end] != 0x7F) {
            end++;
        }
        if (end == from) {
            return from + 1;
        }
        residues(bytes, from, end);
        return end;
    }

    private void takeNameByte(byte next) throws IOException {
        if (!isBlank(next)) {
            if (name.length() == MAX_NAME) {
                throw new LimitExceededException("a sequence's name is longer than " + MAX_NAME + " bytes");
            }
            name.append((char) (next & 0xFF));
        } else if (name.length() > 0) {
            endName();
        }
    }

    private void endName() throws IOException {
        state = State.REST_OF_LINE;
        inRecord = true;
        beginRecord(name.toString());
    }

    private static boolean isBlank(byte value) {
        return value == ' ' || value == '\t' || value == '\f' || value == 0x0B;
    }

    /** A name or a region, as messages show it. */
    static String shown(String bytes) {
        String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return "'" + text.replace("\n", "\\n").replace("\r", "\\r") + "'";
    }
}
