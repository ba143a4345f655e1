package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Part 0 of a volume, which says what the others hold. Two parts for each section follow it, then the script's pages,
 * then the pages of bases.
 *
 * @param reach the greatest distance from a symbol back to its source in the same volume
 * @param sources the earlier volumes that far copies take from
 */
public record FastaDirectory(
        ResidueAlphabet alphabet,
        long reach,
        SizeTable sections,
        SizeTable script,
        SizeTable bases,
        List<SourceVolume> sources) {
    /** The codec number of a volume that needs nothing that format 1 lacks. */
    public static final int ORIGINAL = 2;

    /** The codec number of one that has sources, or notes in a newer form. */
    public static final int EXTENDED = 12;

    /** The codec number of one whose residues are amino acids. */
    public static final int PROTEIN = 13;

    // The columns of a section.
    public static final int TEXT = 0;
    public static final int SECTION_SYMBOLS = 1;
    static final int ENTRIES = 2;
    static final int NOTES = 3;
    public static final int NOTE_FORM = 4;
    public static final int SECTION_COLUMNS = 5;

    // The columns of a page of the script. A page of bases has only the first.
    public static final int SYMBOLS = 0;
    public static final int NEW_BASES = 1;
    public static final int PIECES = 2;
    public static final int SCRIPT_COLUMNS = 3;

    public static boolean isFasta(Volume volume) {
        int codec = volume.header().codec();
        return codec == ORIGINAL || codec == EXTENDED || codec == PROTEIN;
    }

    public static ResidueAlphabet alphabetOf(Volume volume) {
        return volume.header().codec() == PROTEIN ? ResidueAlphabet.PROTEIN : ResidueAlphabet.DNA;
    }

    public static FastaDirectory read(Volume volume) throws IOException {
        int parts = volume.partCount();
        if (parts == 0) {
            throw new CorruptArchiveException("a FASTA volume has no directory");
        }
        ByteReader in = new ByteReader(volume.part(0), "a FASTA volume's directory");
        boolean extended = volume.header().codec() != ORIGINAL;
        long reach = in.readVarint(FastaLimits.REACH, "the reach of copies");
        SizeTable sections = SizeTable.read(
                in,
                parts,
                FastaLimits.SECTION_TEXT,
                FastaLimits.SECTION_TEXT,
                FastaLimits.SECTION_ENTRIES,
                FastaLimits.SECTION_NOTES,
                extended ? NoteForm.LZ.number() : 0);
        SizeTable script =
                SizeTable.read(in, parts, FastaLimits.VOLUME_TEXT, FastaLimits.VOLUME_TEXT, FastaLimits.PAGE_PIECES);
        SizeTable bases = SizeTable.read(in, parts, FastaLimits.PAGE_BASES);
        List<SourceVolume> sources = extended ? readSources(in) : List.of();
        FastaDirectory directory = new FastaDirectory(alphabetOf(volume), reach, sections, script, bases, sources);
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

    private static List<SourceVolume> readSources(ByteReader in) throws CorruptArchiveException {
        List<SourceVolume> sources = new ArrayList<>();
        for (int left = in.readCount(FastaLimits.SOURCES, "the number of sources"); left > 0; left--) {
            long distance = in.readVarint();
            long span = in.readVarint(Math.min(distance, FastaLimits.VOLUME_TEXT), "a source's length");
            sources.add(new SourceVolume(distance, span, in.readVarint(span, "a source's symbols"), in.readInt()));
        }
        return sources;
    }

    public int codec() {
        if (alphabet == ResidueAlphabet.PROTEIN) {
            return PROTEIN;
        }
        return sources.isEmpty() && sections.total(NOTE_FORM) == 0 ? ORIGINAL : EXTENDED;
    }

    public byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.writeVarint(reach);
        sections.write(out, codec() == ORIGINAL ? NOTE_FORM : SECTION_COLUMNS);
        script.write(out, SCRIPT_COLUMNS);
        bases.write(out, 1);
        if (codec() != ORIGINAL) {
            out.writeVarint(sources.size());
            for (SourceVolume source : sources) {
                out.writeVarint(source.distance());
                out.writeVarint(source.span());
                out.writeVarint(source.symbols());
                out.writeInt(source.directoryChecksum());
            }
        }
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
