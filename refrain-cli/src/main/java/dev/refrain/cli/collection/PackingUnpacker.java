package dev.refrain.cli.collection;

import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.Unpacker;
import dev.refrain.cli.Argument;
import dev.refrain.cli.io.Packing;
import java.io.IOException;
import java.io.InputStream;

/** One of the command line's packed formats, as a collection takes it. */
final class PackingUnpacker implements Unpacker {
    private final Packing packing;
    private final Options options;

    private PackingUnpacker(Packing packing, Options options) {
        this.packing = packing;
        this.options = options;
    }

    static Unpacker[] all(Options options) {
        Unpacker[] all = new Unpacker[Packing.values().length];
        int count = 0;
        for (Packing packing : Packing.values()) {
            all[count++] = new PackingUnpacker(packing, options);
        }
        return all;
    }

    @Override
    public boolean recognizes(byte[] start) {
        return Packing.of(start) == packing;
    }

    @Override
    public InputStream open(InputStream packed) throws IOException {
        return packing.unpack(packed, options);
    }

    @Override
    public String unpackedName(String name) {
        return Member.nameOf(
                packing.unpackedName(new Argument(Member.bytesOf(name))).bytes());
    }

    @Override
    public String toString() {
        return packing.toString();
    }
}
