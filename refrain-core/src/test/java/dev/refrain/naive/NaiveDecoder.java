package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A second decoder, written from docs/format.md and the pages under docs/format, to prove that they suffice. It shares
 * no code with the library, expands everything in memory, and throws an unchecked exception at any fault. When the two
 * disagree, change it only as far as those pages say.
 */
public final class NaiveDecoder {
    /** A member, whose name has one character for each byte. {@link NaiveAttributes#next} describes the attributes. */
    public record Member(String name, long length, int mode, long time, List<String> attributes) {
        Member(String name, long length, int mode, long time) {
            this(name, length, mode, time, List.of(""));
        }
    }

    /** A volume as it is stored. */
    public record Volume(int codec, long length, int checksum, long size, List<byte[]> parts) {}

    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private final List<Member> members = new ArrayList<>();
    private final List<Volume> volumes = new ArrayList<>();
    private final Set<String> met = new TreeSet<>();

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

    /** Names the parts of the format that the file uses. */
    public Set<String> features() {
        return met;
    }

    private void archive(Bytes in) {
        NaiveArchive archive = new NaiveArchive(in, met);
        volumes.addAll(archive.volumes);
        fields(archive.fields, archive.text.size());
        text.writeBytes(archive.text.toByteArray());
    }

    private void fields(Bytes table, long length) {
        List<Member> listed = List.of(new Member("", length, 0, 0));
        for (long last = 0; table.hasMore(); ) {
            long tag = table.varint();
            check(tag > last && tag % 2 == 0, "a field's tag");
            last = tag;
            met.add("field " + tag);
            byte[] field = table.take(table.count());
            if (tag == 2) {
                listed = memberList(new Coder(field));
            } else if (tag == 4) {
                NaiveAttributes attributes = new NaiveAttributes(field);
                listed = listed.stream()
                        .map(m -> new Member(m.name(), m.length(), m.mode(), m.time(), attributes.next(m.name())))
                        .toList();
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
