package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;

/** A stretch of one section's original text, put together when it is wanted. */
public final class ViewPage extends Cache.Entry<byte[]> implements Page {
    private final FastaVolume volume;
    private final SymbolReader symbols;
    private final int section;
    private final int start;
    private final int length;

    public ViewPage(FastaVolume volume, SymbolReader symbols, int section, int start, int length) {
        super(volume.cache());
        this.volume = volume;
        this.symbols = symbols;
        this.section = section;
        this.start = start;
        this.length = length;
    }

    /** Writes {@code length} bytes of a section's text into {@code target}, by way of {@code letters}. */
    public static void render(
            FastaVolume volume, SymbolReader symbols, int section, int start, int length, byte[] letters, byte[] target)
            throws IOException {
        LineLayout layout = volume.layout(section);
        int first = layout.symbolsBefore(start);
        int count = layout.symbolsBefore(start + length) - first;
        spell(volume, symbols, section, first, count, letters);
        layout.render(start, start + length, letters, target);
    }

    private static void spell(
            FastaVolume volume, SymbolReader symbols, int section, int first, int count, byte[] letters)
            throws IOException {
        if (count > 0) {
            long position = volume.directory().sections().start(section, FastaDirectory.SECTION_SYMBOLS) + first;
            symbols.read(position, letters, count);
            volume.spelling(section).unfold(letters, first, count);
        }
    }

    /** Some of the page's symbols as the text spells them, by their numbers in the section, without the rest. */
    public byte[] letters(int first, int count) throws IOException {
        byte[] letters = new byte[count];
        spell(volume, symbols, section, first, count, letters);
        return letters;
    }

    /** The layout of the page's section, which needs no bases. */
    public LineLayout layout() throws IOException {
        return volume.layout(section);
    }

    public ResidueAlphabet alphabet() {
        return volume.directory().alphabet();
    }

    /** Where the page starts in its section. */
    public int start() {
        return start;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public byte[] bytes() throws IOException {
        return get();
    }

    @Override
    public boolean isView() {
        return true;
    }

    @Override
    protected byte[] load() throws IOException {
        byte[] text = new byte[length];
        render(volume, symbols, section, start, length, new byte[length], text);
        return text;
    }

    @Override
    protected long weigh(byte[] loaded) {
        return loaded.length;
    }
}
