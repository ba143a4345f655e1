package dev.refrain.internal.codec.fasta;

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
record Directory(long reach, Table sections, Table script, Table bases) {
    // The columns of a section.
    static final int TEXT = 0;
    static final int SECTION_SYMBOLS = 1;
    static final int ENTRIES = 2;
    static final int NOTES = 3;
    static final int SECTION_COLUMNS = 4;

    // The columns of a page of the script. A page of bases has only the first.
    static final int SYMBOLS = 0;
    static final int NEW_BASES = 1;
    static final int PIECES = 2;
    static final int SCRIPT_COLUMNS = 3;

    static Directory read(Volume volume) throws IOException {
        int parts = volume.partCount();
        if (parts == 0) {
            throw new CorruptArchiveException("a FASTA volume has no directory");
        }
        ByteReader in = new ByteReader(volume.part(0), "a FASTA volume's directory");
        long reach = in.readVarint(Limits.REACH, "the reach of copies");
        Table sections = Table.read(
                in, parts, Limits.SECTION_TEXT, Limits.SECTION_TEXT, Limits.SECTION_ENTRIES, Limits.SECTION_NOTES);
        Table script = Table.read(in, parts, Limits.VOLUME_TEXT, Limits.VOLUME_TEXT, Limits.PAGE_PIECES);
        Table bases = Table.read(in, parts, Limits.PAGE_BASES);
        Directory directory = new Directory(reach, sections, script, bases);
        long length = volume.header().length();
        if (in.remaining() > 0
                || directory.basePart(bases.rows()) != parts
                || length > Limits.VOLUME_TEXT
                || sections.total(TEXT) != length
                || sections.total(SECTION_SYMBOLS) != script.total(SYMBOLS)
                || script.total(SYMBOLS) > length
                || script.total(NEW_BASES) != bases.total(SYMBOLS)) {
            throw new CorruptArchiveException("a FASTA volume's directory does not agree with the volume");
        }
        return directory;
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.writeVarint(reach);
        sections.write(out);
        script.write(out);
        bases.write(out);
        return out.toArray();
    }

    int layoutPart(int section) {
        return 1 + 2 * section;
    }

    int spellingPart(int section) {
        return 2 + 2 * section;
    }

    int scriptPart(int page) {
        return layoutPart(sections.rows()) + page;
    }

    int basePart(int page) {
        return scriptPart(script.rows()) + page;
    }
}
