package dev.refrain.internal.job.collection;

import dev.refrain.Unpacker;
import dev.refrain.internal.base.io.GzipInput;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of other compressors' files when they are added.
 *
 * @param formats those that are recognised
 * @param unpacks whether their contents are stored, rather than the files as they are
 */
public record Unpacking(List<Unpacker> formats, boolean unpacks) {
    public static final Unpacking NONE = new Unpacking(List.of(), false);

    /** gzip and bgzip, the only formats that the JDK reads. */
    public static Unpacker gzip() {
        return new Gzip();
    }

    @Nullable
    Unpacker formatOf(byte[] start) {
        for (Unpacker format : formats) {
            if (format.recognizes(start.clone())) {
                return format;
            }
        }
        return null;
    }

    /** The name of a packed file's contents. It stays if the suffix was all of its last part, or left a dot or two. */
    static byte[] unpackedName(Unpacker format, byte[] name) {
        byte[] stem = Names.encode(format.unpackedName(Names.decode(name)));
        String key = Names.key(stem);
        return !key.isEmpty() && key.equals(Names.key(Names.ofPath(stem))) ? stem : name;
    }

    private static final class Gzip implements Unpacker {
        private static final String[][] SUFFIXES = {{".gz", ""}, {".bgz", ""}, {".tgz", ".tar"}};

        @Override
        public boolean recognizes(byte[] start) {
            return GzipInput.hasMagic(start);
        }

        @Override
        public InputStream open(InputStream packed) {
            return new GzipInput(packed);
        }

        @Override
        public String unpackedName(String name) {
            for (String[] suffix : SUFFIXES) {
                if (name.endsWith(suffix[0])) {
                    return name.substring(0, name.length() - suffix[0].length()) + suffix[1];
                }
            }
            return name;
        }

        @Override
        public String toString() {
            return "gzip";
        }
    }
}
