package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A second decoder, written from docs/format.md and the pages under docs/format, to prove that they suffice. It shares
 * no code with the library, expands everything in memory, and throws an unchecked exception at any fault. When the two
 * disagree, change it only as far as those pages say.
 */
public final class NaiveDecoder {
    /** A member, whose name has one character for each byte. */
    public record Member(String name, long length, int mode, long time) {}

    /** A volume as it is stored. */
    public record Volume(int codec, long length, int checksum, long size, List<byte[]> parts) {}

    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private final List<Member> members = new ArrayList<>();
    private final List<Volume> volumes = new ArrayList<>();

    public NaiveDecoder(byte[] file) {
        Bytes in = new Bytes(file);
        do {
            archive(in);
            while (in.hasMore() && in.peek() == 0) {
                in.next();
            }
        } while (in.hasMore());
    }

    public byte[] text() {
        return text.toByteArray();
    }

    public List<Member> members() {
        return members;
    }

    public List<Volume> volumes() {
        return volumes;
    }

    private void archive(Bytes in) {
        in.expect(0x89, 0x52, 0x46, 0x4E, 1);
        ByteArrayOutputStream own = new ByteArrayOutputStream();
        List<long[]> lengths = new ArrayList<>();
        while (in.peek() != 0x49) {
            int start = in.at;
            Volume volume = volume(in);
            volumes.add(volume);
            own.writeBytes(decode(volume));
            lengths.add(new long[] {in.at - start, volume.length()});
        }
        int start = in.at;
        Bytes table = in.frame(0x49);
        check(in.at - start == in.u32(), "the trailer");
        in.expect(0x72, 0xFE);
        check(table.varint() == lengths.size(), "the number of volumes");
        for (long[] pair : lengths) {
            check(table.varint() == pair[0] && table.varint() == pair[1], "a volume's lengths");
        }
        if (lengths.isEmpty()) {
            table.varint();
        }
        check(table.u32() == Bytes.crc(own.toByteArray()), "the archive's checksum");
        fields(table, own.size());
        text.writeBytes(own.toByteArray());
    }

    private static Volume volume(Bytes in) {
        Bytes header = in.frame(0xF5, 0x76, 0xC1, 0x9E);
        Volume volume = new Volume(header.count(), header.varint(), header.u32(), header.varint(), new ArrayList<>());
        for (int parts = header.count(); parts > 0; parts--) {
            byte[] part = in.take(header.count());
            check(in.u32() == Bytes.crc(part), "a part's crc");
            volume.parts().add(part);
        }
        check(!header.hasMore(), "bytes after a header");
        return volume;
    }

    private static byte[] decode(Volume volume) {
        int codec = volume.codec();
        check((codec >= 1 && codec <= 4) || (codec >= 16 && codec <= 30), "a known codec");
        byte[] text =
                switch (codec) {
                    case 1 -> NaivePhrasebook.decode(volume);
                    case 2 -> NaiveFasta.decode(volume);
                    case 3, 4 -> edited(volume);
                    default -> NaiveClassic.decode(volume);
                };
        check(text.length == volume.length() && Bytes.crc(text) == volume.checksum(), "a volume's text");
        return text;
    }

    private static byte[] edited(Volume volume) {
        List<byte[]> parts = volume.parts();
        Bytes list = new Bytes(parts.get(parts.size() - 1));
        List<Bytes> sources = new ArrayList<>();
        int used = 0;
        for (int count = list.count(); count > 0; count--) {
            int codec = list.count();
            check(codec != 3 && codec != 4, "an edited volume in another");
            long length = list.varint();
            int checksum = list.u32();
            long size = list.varint();
            int from = used;
            used += list.count();
            sources.add(new Bytes(decode(new Volume(codec, length, checksum, size, parts.subList(from, used)))));
        }
        check(used == parts.size() - 1, "parts that the list does not account for");
        sources.add(0, new Bytes(list.take(list.count())));
        Tape text = new Tape(volume.length());
        for (int count = list.count(); count > 0; count--) {
            Bytes source = sources.get(list.count());
            source.take(list.count());
            text.add(source.take(list.count() + 1));
        }
        check(!list.hasMore(), "bytes after the last piece");
        return text.whole();
    }

    private void fields(Bytes table, long length) {
        List<Member> listed = List.of(new Member("", length, 0, 0));
        for (long last = 0; table.hasMore(); ) {
            long tag = table.varint();
            check(tag > last && tag % 2 == 0, "a field's tag");
            last = tag;
            byte[] field = table.take(table.count());
            if (tag == 2) {
                listed = memberList(new Coder(field));
            }
        }
        check(listed.stream().mapToLong(Member::length).sum() == length, "the members' lengths");
        for (Member member : listed) {
            Member before = members.isEmpty() ? null : members.get(members.size() - 1);
            if (before != null && before.name().isEmpty() && member.name().isEmpty()) {
                members.set(members.size() - 1, new Member("", before.length() + member.length(), 0, 0));
            } else {
                members.add(member);
            }
        }
    }

    private static List<Member> memberList(Coder coder) {
        List<Member> list = new ArrayList<>();
        Member last = new Member("", 0, 0, 0);
        for (int count = coder.count(3, 0); count > 0; count--) {
            byte[] old = last.name().getBytes(ISO_8859_1);
            int suffix = coder.count(3, 1);
            int replaced = coder.count(3, 2);
            int prefix = old.length - suffix - replaced;
            byte[] name = Arrays.copyOf(old, Math.toIntExact(near(coder, 3, old.length)));
            for (int i = prefix; i < name.length - suffix; i++) {
                int context = i == prefix && replaced > 0 ? 256 + (old[i] & 0xFF) : i == 0 ? 0 : name[i - 1] & 0xFF;
                name[i] = (byte) coder.tree(60, 8, "names", context);
            }
            System.arraycopy(old, old.length - suffix, name, name.length - suffix, suffix);
            last = new Member(
                    new String(name, ISO_8859_1),
                    near(coder, 4, last.length()),
                    coder.count(3, 5) ^ last.mode(),
                    near(coder, 6, last.time()));
            list.add(last);
        }
        return list;
    }

    private static long near(Coder coder, int context, long base) {
        long difference = coder.number(3, context);
        return difference > 0 && coder.flag(255, "signs", context) ? base - difference : base + difference;
    }
}
