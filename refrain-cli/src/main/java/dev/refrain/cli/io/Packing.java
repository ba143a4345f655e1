package dev.refrain.cli.io;

import dev.refrain.Options;
import dev.refrain.cli.Argument;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another compressor's format that the commands unpack. It is told by a file's first bytes, never by its name. */
public enum Packing {
    GZIP("gzip", ".gz", ".bgz", ".z", ".tgz", ".taz"),
    BZIP2("bzip2", ".bz2", ".bz", ".tbz2", ".tbz"),
    XZ("xz", ".xz", ".txz"),
    ZSTD("zstd", ".zst", ".zstd", ".tzst");

    /** How many of a file's first bytes {@link #of} needs. */
    public static final int MAGIC_BYTES = 10;

    /** The first bytes and the names of formats that are not unpacked. */
    private static final String[][] OTHERS = {
        {"8952464e", "Refrain"},
        {"04224d18", "lz4"},
        {"4c5a495001", "lzip"},
        {"5d00008000", "lzma"},
        {"1f9d90", "compress"}
    };

    private final String label;

    /** Those that begin with {@code .t} are short for {@code .tar} and another. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> suffixes;

    Packing(String label, String... suffixes) {
        this.label = label;
        this.suffixes = List.of(suffixes);
    }

    /** The format of a file that begins so; null if it has none of these. */
    public static @Nullable Packing of(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, MAGIC_BYTES));
        if (hex.startsWith("1f8b08")) {
            return GZIP;
        }
        if (hex.startsWith("fd377a585a00")) {
            return XZ;
        }
        // pzstd begins with a skippable frame.
        if (hex.startsWith("28b52ffd") || (hex.startsWith("5") && hex.startsWith("2a4d18", 2))) {
            return ZSTD;
        }
        // A text may begin with "BZh", so the mark of the first block, or of the end, must follow.
        boolean bzip2 =
                hex.startsWith("425a683") && (hex.startsWith("314159265359", 8) || hex.startsWith("177245385090", 8));
        return bzip2 ? BZIP2 : null;
    }

    /** The name of any compressor whose data begins so, whether or not it can be unpacked; otherwise null. */
    public static @Nullable String compressorOf(byte[] start) {
        Packing known = of(start);
        if (known != null) {
            return known.label;
        }
        String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, MAGIC_BYTES));
        for (String[] other : OTHERS) {
            if (hex.startsWith(other[0])) {
                return other[1];
            }
        }
        return null;
    }

    /**
     * The contents of all the members, streams or frames of an input in this format. Damage, a cut and trailing bytes
     * are errors. Closing the result closes {@code packed}.
     */
    public InputStream unpack(InputStream packed, Options options) throws IOException {
        return new UnpackingStream(this, packed, options.memory());
    }

    /** What the format's own program would call the contents; the same name if it has no suffix of this format. */
    public Argument unpackedName(Argument file) {
        String name = file.text();
        for (String suffix : suffixes) {
            int stem = name.length() - suffix.length();
            if (stem > 0
                    && name.charAt(stem - 1) != '/'
                    && name.regionMatches(true, stem, suffix, 0, suffix.length())) {
                Argument shorter = file.slice(0, file.bytes().length - suffix.length());
                return suffix.startsWith(".t") ? shorter.withSuffix(".tar") : shorter;
            }
        }
        return file;
    }

    /** Whether a name ends as that of an archive or of a packed file does. */
    public static boolean hasPackedName(String name) {
        String suffix = name.substring(Math.max(0, name.lastIndexOf('.')));
        for (Packing packing : values()) {
            if (packing.suffixes.contains(suffix)) {
                return true;
            }
        }
        return List.of(".rfn", ".lz4", ".lz", ".lzma", ".Z").contains(suffix);
    }

    /** As in {@code gzip}. */
    @Override
    public String toString() {
        return label;
    }
}
