package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** The owners and directories of field 4, from docs/format/attributes.md. */
final class NaiveAttributes {
    private final List<String> owners = new ArrayList<>(List.of(""));
    private final Coder coder;
    private int owner;
    private int mode;
    private long time;

    NaiveAttributes(byte[] field) {
        coder = new Coder(field);
    }

    /** The next member's owner as "ID:NAME:ID:NAME", and then each of its directories as "NAME MODE TIME OWNER". */
    List<String> next(String member) {
        List<String> attributes = new ArrayList<>(List.of(owner()));
        for (int levels = coder.count(3, 2); levels > 0; levels = coder.count(3, 2)) {
            String name = member;
            for (int level = 0; level < levels; level++) {
                check(name.lastIndexOf('/') > 0, "a name with too few slashes");
                name = name.substring(0, name.lastIndexOf('/'));
            }
            mode ^= coder.count(3, 3);
            long d = coder.number(3, 4);
            time += d % 2 == 0 ? d / 2 : -(d + 1) / 2;
            attributes.add(name + " " + mode + " " + time + " " + owner());
        }
        return attributes;
    }

    private String owner() {
        owner ^= coder.count(3, 0);
        if (owner == owners.size()) {
            long userId = coder.number(3, 1);
            long groupId = coder.number(3, 1);
            String user = name("");
            owners.add(userId + ":" + user + ":" + groupId + ":" + name(user));
        }
        return owners.get(owner);
    }

    private String name(String otherwise) {
        int n = coder.count(3, 1);
        byte[] name = new byte[Math.max(0, n - 1)];
        for (int i = 0; i < name.length; i++) {
            name[i] = (byte) coder.count(3, 1);
        }
        return n == 0 ? otherwise : new String(name, UTF_8);
    }
}
