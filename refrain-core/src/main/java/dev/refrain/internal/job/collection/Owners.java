package dev.refrain.internal.job.collection;

import dev.refrain.internal.container.format.MemberEntry.Owner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries owners between files and members as tar does: by name, and by number where a name is unknown. */
final class Owners {
    private static final boolean IS_SUPERUSER = isSuperuser();

    private record Principals(UserPrincipal user, GroupPrincipal group) {}

    // Looking a name up may ask a server, so each is looked up once.
    private final Map<Long, Owner> read = new HashMap<>();
    private final IdentityHashMap<Owner, Principals> resolved = new IdentityHashMap<>();

    /** The owner of a file that has these attributes; null where files have none. */
    @Nullable
    Owner of(Path path, BasicFileAttributes file) throws IOException {
        if (!Modes.isUnix(path) || !(file instanceof PosixFileAttributes posix)) {
            return null;
        }
        Map<String, Object> ids = file.isSymbolicLink()
                ? Files.readAttributes(path, "unix:uid,gid", LinkOption.NOFOLLOW_LINKS)
                : Files.readAttributes(path, "unix:uid,gid");
        int userId = (Integer) ids.getOrDefault("uid", 0);
        int groupId = (Integer) ids.getOrDefault("gid", 0);
        long key = ((long) userId << 32) | Integer.toUnsignedLong(groupId);
        Owner owner = read.get(key);
        if (owner == null) {
            owner = new Owner(userId, nameOf(posix.owner(), userId), groupId, nameOf(posix.group(), groupId));
            read.put(key, owner);
        }
        return owner;
    }

    /** Gives a file, or a link itself, to an owner, if this process is the superuser's and the system allows it. */
    void restore(@Nullable Owner owner, Path path) {
        if (owner == null || !IS_SUPERUSER || !Modes.isUnix(path)) {
            return;
        }
        try {
            Principals principals = resolved.get(owner);
            if (principals == null) {
                principals = resolve(owner, path.getFileSystem().getUserPrincipalLookupService());
                resolved.put(owner, principals);
            }
            PosixFileAttributeView view =
                    Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            view.setGroup(principals.group());
            view.setOwner(principals.user());
        } catch (IOException e) {
            // Some file systems and containers refuse even the superuser; the content matters more.
        }
    }

    /** On Linux a process's own entry belongs to its effective user, who need not have a name. */
    private static boolean isSuperuser() {
        try {
            return Integer.valueOf(0).equals(Files.getAttribute(Path.of("/proc/self"), "unix:uid"));
        } catch (IOException | UnsupportedOperationException e) {
            return "root".equals(System.getProperty("user.name"));
        }
    }

    /** The JDK gives the number as the name of an owner that has none, and takes it as one. */
    private static String nameOf(UserPrincipal principal, int id) {
        return principal.getName().equals(Integer.toString(id)) ? "" : principal.getName();
    }

    private static Principals resolve(Owner owner, UserPrincipalLookupService names) throws IOException {
        UserPrincipal user;
        try {
            user = names.lookupPrincipalByName(owner.user());
        } catch (UserPrincipalNotFoundException e) {
            user = names.lookupPrincipalByName(Integer.toString(owner.userId()));
        }
        try {
            return new Principals(user, names.lookupPrincipalByGroupName(owner.group()));
        } catch (UserPrincipalNotFoundException e) {
            return new Principals(user, names.lookupPrincipalByGroupName(Integer.toString(owner.groupId())));
        }
    }
}
