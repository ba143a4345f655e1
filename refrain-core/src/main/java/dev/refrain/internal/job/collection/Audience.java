package dev.refrain.internal.job.collection;

import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** Who, besides their owners, may read all of some files. An archive of them must let nobody else in. */
final class Audience {
    private static final int READ = 04;
    private static final int READ_AND_SEARCH = 05;

    private boolean excludesOthers;
    private boolean excludesGroups;

    /** The groups of the files that only their group may read. */
    private final Set<Integer> groups = new HashSet<>();

    void include(MemberEntry entry) {
        if (entry.type() == MemberEntry.LINK) {
            return;
        }
        int needed = entry.type() == MemberEntry.DIRECTORY ? READ_AND_SEARCH : READ;
        boolean group = ((entry.mode() >> 3) & needed) == needed;
        if (!group || (entry.mode() & needed) != needed) {
            excludesOthers = true;
            MemberEntry.Owner owner = entry.owner();
            if (group && owner != null) {
                groups.add(owner.groupId());
            } else {
                excludesGroups = true;
            }
        }
    }

    boolean isEveryone() {
        return !excludesOthers;
    }

    /** Whether the group that a file belongs to may read everything. */
    boolean admitsGroupOf(Path file) throws IOException {
        return isEveryone()
                || (!excludesGroups
                        && Modes.isUnix(file)
                        && groups.equals(Set.of(Files.getAttribute(file, "unix:gid"))));
    }

    /** A file's permissions, less all those of a class of users that can read it and should not. */
    Set<PosixFilePermission> limit(Path file) throws IOException {
        Set<PosixFilePermission> allowed = EnumSet.noneOf(PosixFilePermission.class);
        allowed.addAll(Files.getPosixFilePermissions(file));
        if (excludesOthers && allowed.contains(PosixFilePermission.OTHERS_READ)) {
            allowed.removeAll(Modes.permissions(0007));
        }
        if (allowed.contains(PosixFilePermission.GROUP_READ) && !admitsGroupOf(file)) {
            allowed.removeAll(Modes.permissions(0070));
        }
        return allowed;
    }
}
