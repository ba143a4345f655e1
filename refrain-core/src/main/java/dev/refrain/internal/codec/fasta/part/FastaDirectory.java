package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;

/**
 * Part 0 of a volume, which says what the others hold. Two parts for each section follow it, then the script's pages,
 * then the pages of bases.
 *
 * @param reach the greatest distance from a symbol back to its source
 */
public record FastaDirectory(long reach, SizeTable sections, SizeTable script, SizeTable bases) {
    // The columns of a section.
    public static final int TEXT = 0;
    public static final int SECTION_SYMBOLS = 1;
    static final int ENTRIES = 2;
    static final int NOTES = 3;
    public static final int SECTION_COLUMNS = 4;

    // The columns of a page of the script. A page of bases has only the first.
    public static final int SYMBOLS = 0;
    public static final int NEW_BASES = 1;
    public static final int PIECES = 2;
    public static final int SCRIPT_COLUMNS = 3;

    public static FastaDirectory read(Volume volume) throws IOException {
        int parts = volume.partCount();
        if (parts == 0) {
            throw new CorruptArchiveException("a FASTA volume has no directory");
        }
        ByteReader in = new ByteReader(volume.part(0), "a FASTA volume's directory");
        long reach = in.readVarint(FastaLimits.REACH, "the reach of copies");
        SizeTable sections = SizeTable.read(
                in,
                parts,
                FastaLimits.SECTION_TEXT,
                FastaLimits.SECTION_TEXT,
                FastaLimits.SECTION_ENTRIES,
                FastaLimits.SECTION_NOTES);
        SizeTable script =
                SizeTable.read(in, parts, FastaLimits.VOLUME_TEXT, FastaLimits.VOLUME_TEXT, FastaLimits.PAGE_PIECES);
        SizeTable bases = SizeTable.read(in, parts, FastaLimits.PAGE_BASES);
        FastaDirectory directory = new FastaDirectory(reach, sections, script, bases);
        long length = volume.header().length();
        if (in.remaining() > 0
                || directory.basePart(bases.rows()) != parts
                || length > FastaLimits.VOLUME_TEXT
                || sections.total(TEXT) != length
                || sections.total(SECTION_SYMBOLS) != script.total(SYMBOLS)
                || script.total(SYMBOLS) > length
                || script.total(NEW_BASES) != bases.total(SYMBOLS)) {
            throw new CorruptArchiveException("a FASTA volume's directory does not agree with the volume");
        }
        return directory;
    }

    public byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.writeVarint(reach);
        sections.write(out);
        script.write(out);
        bases.write(out);
        return out.toArray();
    }

    public int layoutPart(int section) {
        return 1 + 2 * section;
    }

    public int spellingPart(int section) {
        return 2 + 2 * section;
    }

    public int scriptPart(int page) {
        return layoutPart(sections.rows()) + page;
    }

    public int basePart(int page) {
        return scriptPart(script.rows()) + page;
    }
}
