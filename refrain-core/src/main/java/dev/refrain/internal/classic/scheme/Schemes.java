package dev.refrain.internal.classic.scheme;

import dev.refrain.internal.classic.scheme.bisection.BisectionScheme;
import dev.refrain.internal.classic.scheme.crush.CrushScheme;
import dev.refrain.internal.classic.scheme.esp.CanonicalScheme;
import dev.refrain.internal.classic.scheme.esp.EspScheme;
import dev.refrain.internal.classic.scheme.imported.ImportedScheme;
import dev.refrain.internal.classic.scheme.longest.LongestFirstScheme;
import dev.refrain.internal.classic.scheme.lz77.Lz77Scheme;
import dev.refrain.internal.classic.scheme.lz78.DictionaryScheme;
import dev.refrain.internal.classic.scheme.offline.OfflineScheme;
import dev.refrain.internal.classic.scheme.repair.RePairScheme;
import dev.refrain.internal.classic.scheme.rle.RleScheme;
import dev.refrain.internal.classic.scheme.sequitur.SequiturScheme;
import dev.refrain.internal.classic.scheme.slp.AvlScheme;
import dev.refrain.internal.classic.scheme.slp.SlpScheme;
import dev.refrain.internal.classic.scheme.weaver.WeaverScheme;
import java.util.List;
import java.util.Optional;

/** The register of classic schemes. Short commands load it, so neither it nor the making of a scheme uses lambdas. */
public final class Schemes {
    /**
     * A scheme with its name and the codec number of its volumes.
     *
     * @param codec part of the format: never changed or used again
     */
    public record Entry(int codec, String name, ClassicScheme scheme) {}

    /** The name of {@link #GRAMMAR}. */
    public static final String IMPORTED = "grammar";

    /** The scheme of imported grammars, which nothing is compressed or converted to. */
    public static final Entry GRAMMAR = new Entry(30, IMPORTED, new ImportedScheme());

    public static final List<Entry> ALL = List.of(
            new Entry(16, "rle", new RleScheme()),
            new Entry(17, "lz77", new Lz77Scheme(true)),
            new Entry(18, "lz77-noself", new Lz77Scheme(false)),
            new Entry(19, "lz78", DictionaryScheme.LZ78),
            new Entry(20, "lzw", DictionaryScheme.LZW),
            new Entry(21, "repair", new RePairScheme()),
            new Entry(22, "bisection", new BisectionScheme()),
            new Entry(23, "esp", new EspScheme()),
            new Entry(24, "canonical", new CanonicalScheme()),
            new Entry(25, "slp", new SlpScheme()),
            new Entry(26, "avl", new AvlScheme()),
            new Entry(27, "offline", new OfflineScheme()),
            new Entry(28, "crush", new CrushScheme()),
            new Entry(29, "weaver", new WeaverScheme()),
            new Entry(31, "sequitur", new SequiturScheme()),
            new Entry(32, "longest-first", new LongestFirstScheme()),
            GRAMMAR);

    private Schemes() {}

    public static Optional<Entry> named(String name) {
        for (Entry entry : ALL) {
            if (entry.name().equals(name)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    public static Optional<Entry> withCodec(int codec) {
        for (Entry entry : ALL) {
            if (entry.codec() == codec) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }
}
