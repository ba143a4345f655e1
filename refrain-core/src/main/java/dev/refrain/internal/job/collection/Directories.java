package dev.refrain.internal.job.collection;

import dev.refrain.internal.container.format.MemberEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The modes, times and owners of the directories that members are in. The index lists each with the first member below
 * it, so a directory's entry goes when its last member does.
 */
final class Directories {
    private final Map<String, MemberEntry> byName = new HashMap<>();

    Directories(List<MemberEntry> members) {
        for (MemberEntry member : members) {
            for (MemberEntry directory : member.directories()) {
                put(directory);
            }
        }
    }

    /** The same, and also the directories that are members since they were added empty: others may be in them now. */
    static Directories withEmptyOnes(List<MemberEntry> members) {
        Directories directories = new Directories(members);
        for (int index = members.size() - 1; index >= 0; index--) {
            MemberEntry member = members.get(index);
            if (member.type() == MemberEntry.DIRECTORY) {
                directories.byName.putIfAbsent(Names.key(member.name()), member);
            }
        }
        return directories;
    }

    void put(MemberEntry directory) {
        byName.put(Names.key(directory.name()), directory);
    }

    @Nullable
    MemberEntry get(byte[] name) {
        return byName.get(Names.key(name));
    }

    /** Gives the directory {@code from}, and those below it, names that start with {@code to} instead. */
    void rename(String from, String to) {
        List<MemberEntry> moved = new ArrayList<>();
        for (String name : List.copyOf(byName.keySet())) {
            MemberEntry directory = Names.isAtOrBelow(name, from) ? byName.remove(name) : null;
            if (directory != null) {
                moved.add(directory.withName(Names.bytes(to + name.substring(from.length()))));
            }
        }
        for (MemberEntry directory : moved) {
            put(directory);
        }
    }

    /** The members as the index is to list them, each with the directories that it is the first in. */
    List<MemberEntry> listedWith(List<MemberEntry> members) {
        List<MemberEntry> listed = new ArrayList<>(members.size());
        Set<String> entered = new HashSet<>();
        for (MemberEntry member : members) {
            List<MemberEntry> first = new ArrayList<>();
            for (String name = Names.parent(Names.key(member.name()));
                    !name.isEmpty() && entered.add(name);
                    name = Names.parent(name)) {
                MemberEntry directory = byName.get(name);
                if (directory != null) {
                    first.add(directory);
                }
            }
            Collections.reverse(first);
            listed.add(member.withDirectories(first.isEmpty() ? List.of() : first));
        }
        return listed;
    }
}
