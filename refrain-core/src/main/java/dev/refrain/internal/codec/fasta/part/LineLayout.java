package dev.refrain.internal.codec.fasta.part;

import java.util.Arrays;

/**
 * How one section of text is put together from symbols and notes. A note is anything but sequence: a header, a comment
 * or stray bytes. Each entry is a note, or some lines of symbols that have one width and one ending.
 */
public final class LineLayout {
    /** The kinds of lines are the lengths of their endings: none, LF, CR LF. */
    public static final int UNENDED = 0;

    public static final int LF = 1;
    public static final int CR_LF = 2;
    public static final int NOTE = 3;

    private byte[] kinds = new byte[16];
    private int[] widths = new int[16];
    private int[] textStarts = new int[17];
    private int[] symbolStarts = new int[17];
    private int[] noteStarts = new int[17];
    private byte[] notes = new byte[256];
    private int count;

    public int count() {
        return count;
    }

    public int kind(int entry) {
        return kinds[entry];
    }

    /** The symbols on each line, or the bytes of a note. */
    int width(int entry) {
        return widths[entry];
    }

    int lines(int entry) {
        return (textStarts[entry + 1] - textStarts[entry]) / (widths[entry] + kinds[entry]);
    }

    /** Where an entry starts in the section's text; entry {@link #count} stands for the end. */
    public int textStart(int entry) {
        return textStarts[entry];
    }

    public int noteStart(int entry) {
        return noteStarts[entry];
    }

    /** All the notes, one after another; the array may be longer. */
    public byte[] notes() {
        return notes;
    }

    public int textLength() {
        return textStarts[count];
    }

    public int symbolCount() {
        return symbolStarts[count];
    }

    public int noteLength() {
        return noteStarts[count];
    }

    /** Whether the text, which must not be empty, ends with an LF. */
    public boolean endsLine() {
        return kinds[count - 1] == NOTE ? notes[noteLength() - 1] == '\n' : kinds[count - 1] != UNENDED;
    }

    public int newlines() {
        int newlines = 0;
        for (int entry = 0; entry < count; entry++) {
            if (kinds[entry] == NOTE) {
                newlines += notes[noteStarts[entry + 1] - 1] == '\n' ? 1 : 0;
            } else if (kinds[entry] != UNENDED) {
                newlines += lines(entry);
            }
        }
        return newlines;
    }

    public long heapBytes() {
        return 17L * kinds.length + notes.length;
    }

    /** Adds bytes with no LF but at their end. They continue the last entry if that is a note without one. */
    public void addNote(byte[] bytes, int offset, int length) {
        int size = noteLength();
        if (size + length > notes.length) {
            notes = Arrays.copyOf(notes, Math.max(size + length, 2 * size));
        }
        System.arraycopy(bytes, offset, notes, size, length);
        if (count == 0 || kinds[count - 1] != NOTE || notes[size - 1] == '\n') {
            open(NOTE, 0);
        }
        widths[count - 1] += length;
        textStarts[count] += length;
        noteStarts[count] += length;
    }

    /** Adds lines, the first of which continues the last entry if that is an unended line. */
    public void addLine(int kind, int width) {
        int whole = width;
        if (count > 0 && kinds[count - 1] == UNENDED) {
            count--;
            whole += symbolStarts[count + 1] - symbolStarts[count];
        }
        addLines(kind, whole, 1);
    }

    public void addLines(int kind, int width, int lines) {
        if (count == 0 || kinds[count - 1] != kind || widths[count - 1] != width) {
            open(kind, width);
        }
        textStarts[count] += lines * (width + kind);
        symbolStarts[count] += lines * width;
    }

    private void open(int kind, int width) {
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * count);
            widths = Arrays.copyOf(widths, 2 * count);
            textStarts = Arrays.copyOf(textStarts, 2 * count + 1);
            symbolStarts = Arrays.copyOf(symbolStarts, 2 * count + 1);
            noteStarts = Arrays.copyOf(noteStarts, 2 * count + 1);
        }
        kinds[count] = (byte) kind;
        widths[count] = width;
        count++;
        textStarts[count] = textStarts[count - 1];
        symbolStarts[count] = symbolStarts[count - 1];
        noteStarts[count] = noteStarts[count - 1];
    }

    /** The entry that holds an offset of the text. */
    public int find(int offset) {
        int found = Arrays.binarySearch(textStarts, 0, count, offset);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of symbols in the text before an offset. */
    public int symbolsBefore(int offset) {
        return offset == textLength() ? symbolCount() : symbolsBefore(find(offset), offset);
    }

    /** As {@link #symbolsBefore(int)}, for an offset in or at the end of a known entry. */
    public int symbolsBefore(int entry, int offset) {
        if (kinds[entry] == NOTE) {
            return symbolStarts[entry];
        }
        int inside = offset - textStarts[entry];
        int stride = widths[entry] + kinds[entry];
        return symbolStarts[entry] + inside / stride * widths[entry] + Math.min(inside % stride, widths[entry]);
    }

    /** Writes the text from {@code from} to before {@code to}, given the letters of just the symbols in that range. */
    public void render(int from, int to, byte[] letters, byte[] target) {
        int letter = 0;
        for (int entry = find(from), at = from; at < to; entry++) {
            int end = Math.min(to, textStarts[entry + 1]);
            if (kinds[entry] == NOTE) {
                System.arraycopy(notes, noteStarts[entry] + at - textStarts[entry], target, at - from, end - at);
            } else {
                letter = renderLines(entry, at - textStarts[entry], letters, letter, target, at - from, end - from);
            }
            at = end;
        }
    }

    private int renderLines(int entry, int inside, byte[] letters, int firstLetter, byte[] target, int from, int to) {
        int width = widths[entry];
        int stride = width + kinds[entry];
        int letter = firstLetter;
        for (int at = from, column = inside % stride; at < to; column = 0) {
            int step = Math.min(Math.max(width - column, 0), to - at);
            System.arraycopy(letters, letter, target, at, step);
            letter += step;
            at += step;
            if (stride - width == CR_LF && column <= width && at < to) {
                target[at++] = '\r';
            }
            if (stride > width && at < to) {
                target[at++] = '\n';
            }
        }
        return letter;
    }
}
