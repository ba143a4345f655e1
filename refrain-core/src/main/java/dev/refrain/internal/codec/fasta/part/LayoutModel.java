package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.codec.lz.LzKind;
import java.io.IOException;
import java.util.Arrays;

/** Codes a section's notes and then its entries, each predicted from the entry in its place in the record before. */
public final class LayoutModel {
    /** An entry's place is the number of entries of lines since the last note, up to this less one. */
    private static final int PLACES = 3;

    private static final int WIDTH = 0;
    private static final int LINES = 1;

    private final RangeCoder coder;
    private final BitModel kinds = new BitModel(4 * PLACES * 2 * 4, 1023);
    private final BitModel repeats = new BitModel(2 * PLACES * 2 + 1, 1023);
    private final NumberModel numbers = new NumberModel(2 * PLACES + 1, 7);
    private final long[] lastNumbers = new long[2 * PLACES];
    private final int[] lastRepeated = new int[2 * PLACES];
    private int lastKind;
    private int place;
    private long lastLines;

    private LayoutModel(RangeCoder coder) {
        this.coder = coder;
    }

    /** The level is the effort for the form {@link NoteForm#LZ}. */
    public static byte[] encode(LineLayout layout, NoteForm form, int level) throws IOException {
        ByteWriter out = new ByteWriter();
        RangeEncoder coder = new RangeEncoder();
        byte[] notes = layout.notes();
        if (form == NoteForm.MIXED) {
            NoteModel.code(coder, notes, layout.noteLength());
        } else if (form == NoteForm.DIGESTS_APART) {
            DigestModel.encode(coder, notes, layout.noteLength());
        } else {
            byte[] coded = LzKind.write(Arrays.copyOf(notes, layout.noteLength()), level);
            out.writeVarint(coded.length);
            out.writeBytes(coded);
        }
        LayoutModel model = new LayoutModel(coder);
        for (int entry = 0; entry < layout.count(); entry++) {
            if (model.codeKind(layout.kind(entry)) == LineLayout.NOTE) {
                boolean ended = notes[layout.noteStart(entry + 1) - 1] == '\n';
                model.codeNoteLength(ended ? 0 : layout.width(entry));
            } else {
                model.codeNumber(WIDTH, layout.width(entry));
                model.codeLines(layout.lines(entry));
            }
        }
        out.writeBytes(coder.finish());
        return out.toArray();
    }

    public static LineLayout decode(byte[] part, SizeTable sections, int section, Budget budget) throws IOException {
        NoteForm form = NoteForm.of(sections.count(section, FastaDirectory.NOTE_FORM));
        int noteLength = sections.count(section, FastaDirectory.NOTES);
        ByteReader in = new ByteReader(part, "a FASTA volume's layout");
        require(form != NoteForm.LZ || noteLength > 0);
        byte[] notes = form == NoteForm.LZ
                ? LzKind.read(in.readBytes(in.readCount(part.length, "the length of its notes")), noteLength, budget)
                : new byte[noteLength];
        RangeDecoder coder = new RangeDecoder(part, in.position());
        if (form == NoteForm.MIXED) {
            NoteModel.code(coder, notes, noteLength);
        } else if (form == NoteForm.DIGESTS_APART) {
            DigestModel.decode(coder, notes);
        }
        return decodeEntries(coder, notes, sections, section);
    }

    private static LineLayout decodeEntries(RangeDecoder coder, byte[] notes, SizeTable sections, int section)
            throws CorruptArchiveException {
        LayoutModel model = new LayoutModel(coder);
        LineLayout layout = new LineLayout();
        int text = sections.count(section, FastaDirectory.TEXT);
        for (int left = sections.count(section, FastaDirectory.ENTRIES); left > 0; left--) {
            coder.requireInput("a FASTA volume's layout");
            int kind = model.codeKind(0);
            int room = text - layout.textLength();
            if (kind == LineLayout.NOTE) {
                int from = layout.noteLength();
                long length = model.codeNoteLength(0);
                length = length > 0 ? length : lineLength(notes, from);
                require(length <= Math.min(room, notes.length - from));
                layout.addNote(notes, from, (int) length);
            } else {
                long width = model.codeNumber(WIDTH, 0);
                long lines = model.codeLines(0);
                require(width <= room && width + kind > 0 && lines > 0 && lines <= room / (width + kind));
                layout.addLines(kind, (int) width, (int) lines);
            }
        }
        require(layout.textLength() == text
                && layout.noteLength() == notes.length
                && layout.symbolCount() == sections.count(section, FastaDirectory.SECTION_SYMBOLS));
        return layout;
    }

    /** The bytes up to and with the next LF; more than there are if none comes. */
    private static int lineLength(byte[] notes, int from) {
        int at = from;
        while (at < notes.length && notes[at] != '\n') {
            at++;
        }
        return at + 1 - from;
    }

    private static void require(boolean sound) throws CorruptArchiveException {
        if (!sound) {
            throw new CorruptArchiveException("a FASTA volume's layout does not add up to what its directory says");
        }
    }

    private int codeKind(int kind) {
        lastKind = kinds.codeTree(coder, ((lastKind * PLACES + place) * 2 + (lastLines > 1 ? 1 : 0)) * 4, 2, kind);
        return lastKind;
    }

    /** A length of 0 stands for a note that runs to the next LF. */
    private long codeNoteLength(long length) {
        place = 0;
        return repeats.code(coder, 4 * PLACES, length == 0 ? 1 : 0) == 1 ? 0 : numbers.code(coder, 2 * PLACES, length);
    }

    private long codeLines(long lines) {
        lastLines = codeNumber(LINES, lines);
        place = Math.min(place + 1, PLACES - 1);
        return lastLines;
    }

    private long codeNumber(int field, long number) {
        int context = 2 * place + field;
        int repeated = repeats.code(coder, 2 * context + lastRepeated[context], number == lastNumbers[context] ? 1 : 0);
        lastRepeated[context] = repeated;
        if (repeated == 0) {
            lastNumbers[context] = numbers.code(coder, context, number);
        }
        return lastNumbers[context];
    }
}
