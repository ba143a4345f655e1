package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The volumes of an archive by their addresses, from docs/format.md and docs/format/edited.md. */
final class NaiveVolumes {
    /** A volume that has addresses. Of an edited volume, this is the original. */
    static final class Addressed {
        final NaiveDecoder.Volume volume;
        final long address;
        final byte[] text;

        /** Of a FASTA volume, by the number of hops. */
        final Map<Integer, byte[]> sequences = new HashMap<>();

        Addressed(NaiveDecoder.Volume volume, long address, byte[] text) {
            this.volume = volume;
            this.address = address;
            this.text = text;
        }
    }

    final Set<String> met;
    private final boolean hasAddresses;
    private final TreeMap<Long, Addressed> addressed = new TreeMap<>();

    /** Without {@code hasAddresses}, as in version 1, each volume stands alone. */
    NaiveVolumes(boolean hasAddresses, Set<String> met) {
        this.hasAddresses = hasAddresses;
        this.met = met;
    }

    /** Returns the volume's text. */
    byte[] add(NaiveDecoder.Volume volume, long address, long span) {
        if (volume.codec() == 3 || volume.codec() == 4) {
            met.add("codec " + volume.codec());
            return checked(volume, edited(volume, address, span));
        }
        check(span == volume.length(), "a volume's span");
        byte[] text = decode(volume, address);
        if (hasAddresses && span > 0) {
            addressed.put(address, new Addressed(volume, address, text));
        }
        return text;
    }

    Addressed startingAt(long address) {
        check(addressed.containsKey(address), "an address at which no volume starts");
        return addressed.get(address);
    }

    int byteAt(long address) {
        Map.Entry<Long, Addressed> entry = addressed.floorEntry(address);
        check(entry != null && address - entry.getKey() < entry.getValue().text.length, "a copy from a hole");
        return entry.getValue().text[(int) (address - entry.getKey())] & 0xFF;
    }

    private byte[] decode(NaiveDecoder.Volume volume, long address) {
        int codec = volume.codec();
        met.add("codec " + codec);
        return checked(
                volume,
                switch (codec) {
                    case 1 -> NaivePhrasebook.decode(volume);
                    case 2, 12, 13 -> new NaiveFasta(volume, address, this).text();
                    case 5, 6, 7, 8, 9, 10, 11 -> NaivePaged.decode(volume, address, this);
                    default -> {
                        check(codec >= 16 && codec <= 32, "a known codec");
                        yield NaiveClassic.decode(volume);
                    }
                });
    }

    private static byte[] checked(NaiveDecoder.Volume volume, byte[] text) {
        check(text.length == volume.length() && Bytes.crc(text) == volume.checksum(), "a volume's text");
        return text;
    }

    private byte[] edited(NaiveDecoder.Volume volume, long address, long span) {
        List<byte[]> parts = volume.parts();
        Bytes list = new Bytes(parts.get(parts.size() - 1));
        List<Bytes> sources = new ArrayList<>();
        int used = 0;
        long size = 0;
        boolean classic = false;
        for (int count = list.count(); count > 0; count--) {
            NaiveDecoder.Volume wrapped = new NaiveDecoder.Volume(
                    list.count(), list.varint(), list.u32(), list.varint(), parts.subList(used, used + list.count()));
            check(wrapped.codec() != 3 && wrapped.codec() != 4, "an edited volume in another");
            used += wrapped.parts().size();
            size += wrapped.size();
            classic |= wrapped.codec() >= 16;
            boolean original = sources.isEmpty() && hasAddresses;
            sources.add(new Bytes(
                    original ? add(wrapped, address, span) : new NaiveVolumes(false, met).decode(wrapped, 0)));
        }
        check(used == parts.size() - 1, "parts that the list does not account for");
        check(classic == (volume.codec() == 4), "an edited volume's codec");
        sources.add(0, new Bytes(list.take(list.count())));
        Tape text = new Tape(volume.length());
        int pieces = list.count();
        check(volume.size() == size + pieces, "an edited volume's size");
        for (int piece = 0; piece < pieces; piece++) {
            Bytes source = sources.get(list.count());
            source.take(list.count());
            text.add(source.take(list.count() + 1));
        }
        check(!list.hasMore(), "bytes after the last piece");
        return text.whole();
    }
}
