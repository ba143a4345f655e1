package dev.refrain.filesystem;

import dev.refrain.Member;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A node's attributes. A directory of which nothing is recorded has the usual mode, and the archive's time. */
final class MemberAttributes implements PosixFileAttributes {
    /** A user or group by name; the name is empty where the archive records none. */
    record Principal(String name) implements GroupPrincipal {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final int DIRECTORY_MODE = 0755;
    private static final int FILE_MODE = 0644;
    private static final int OWNER_READ = 0400;

    private final MemberTree.Node node;
    private final @Nullable Member member;
    private final FileTime archiveTime;

    MemberAttributes(MemberTree.Node node, FileTime archiveTime) {
        this.node = node;
        this.member = node.member();
        this.archiveTime = archiveTime;
    }

    /** The attributes that a string such as {@code posix:size,owner} asks for. */
    Map<String, Object> select(String request) {
        int colon = request.indexOf(':');
        Map<String, Object> all = inView(colon < 0 ? "basic" : request.substring(0, colon));
        Map<String, Object> chosen = new HashMap<>();
        for (String name : request.substring(colon + 1).split(",", -1)) {
            Object value = all.get(name);
            if (name.equals("*")) {
                chosen.putAll(all);
            } else if (value == null) {
                throw new IllegalArgumentException("there is no attribute '" + name + "'");
            } else {
                chosen.put(name, value);
            }
        }
        return chosen;
    }

    private Map<String, Object> inView(String view) {
        if (!CollectionFileSystem.VIEWS.contains(view)) {
            throw new UnsupportedOperationException("there is no view '" + view + "'");
        }
        if (view.equals("owner")) {
            return Map.of("owner", owner());
        }
        Map<String, Object> all = new HashMap<>();
        for (String time : List.of("lastModifiedTime", "lastAccessTime", "creationTime")) {
            all.put(time, lastModifiedTime());
        }
        all.put("size", size());
        all.put("isRegularFile", isRegularFile());
        all.put("isDirectory", isDirectory());
        all.put("isSymbolicLink", isSymbolicLink());
        all.put("isOther", isOther());
        all.put("fileKey", fileKey());
        if (view.equals("posix")) {
            all.put("owner", owner());
            all.put("group", group());
            all.put("permissions", permissions());
        }
        return all;
    }

    @Override
    public FileTime lastModifiedTime() {
        return member == null ? archiveTime : FileTime.from(member.modified());
    }

    @Override
    public FileTime lastAccessTime() {
        return lastModifiedTime();
    }

    @Override
    public FileTime creationTime() {
        return lastModifiedTime();
    }

    @Override
    public boolean isRegularFile() {
        return member != null && member.isFile();
    }

    @Override
    public boolean isDirectory() {
        return node.isDirectory();
    }

    @Override
    public boolean isSymbolicLink() {
        return node.isLink();
    }

    @Override
    public boolean isOther() {
        return !isRegularFile() && !isDirectory() && !isSymbolicLink();
    }

    @Override
    public long size() {
        return member == null ? 0 : member.length();
    }

    @Override
    public Object fileKey() {
        return node;
    }

    @Override
    public UserPrincipal owner() {
        return new Principal(member == null ? "" : member.owner().orElse(""));
    }

    @Override
    public GroupPrincipal group() {
        return new Principal(member == null ? "" : member.group().orElse(""));
    }

    @Override
    public Set<PosixFilePermission> permissions() {
        int mode = member == null ? DIRECTORY_MODE : member.mode() == 0 ? FILE_MODE : member.mode();
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        int bit = OWNER_READ;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            if ((mode & bit) != 0) {
                permissions.add(permission);
            }
            bit >>= 1;
        }
        return permissions;
    }
}
