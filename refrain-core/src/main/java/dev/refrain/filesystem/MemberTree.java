package dev.refrain.filesystem;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Members;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members, arranged in directories. Of two that want one name, the later has it. Immutable once it is built. */
final class MemberTree {
    /** As on Linux. */
    private static final int MOST_LINKS_FOLLOWED = 40;

    private static final int MAX_LINK_BYTES = 4095;

    /** A file, link or directory. Compared by identity. */
    static final class Node {
        private final @Nullable Node parent;
        private final String name;
        private final @Nullable Map<String, Node> children;

        /** Null for a directory of which nothing is recorded. */
        private @Nullable Member member;

        private Node(@Nullable Node parent, String name, boolean directory) {
            this.parent = parent;
            this.name = name;
            this.children = directory ? new LinkedHashMap<>() : null;
        }

        @Nullable
        Member member() {
            return member;
        }

        boolean isDirectory() {
            return children != null;
        }

        boolean isLink() {
            return member != null && member.isLink();
        }

        /** In the order of the archive. */
        List<String> childNames() {
            return children == null ? List.of() : new ArrayList<>(children.keySet());
        }

        /** Its absolute path, which leads through no link. */
        String path() {
            ArrayDeque<String> names = new ArrayDeque<>();
            for (Node node = this; node.parent != null; node = node.parent) {
                names.push(node.name);
            }
            return "/" + String.join("/", names);
        }

        private @Nullable Node child(String childName) {
            return children == null ? null : children.get(childName);
        }

        private Node put(String childName, boolean directory) {
            Node child = child(childName);
            if (child == null || !directory || !child.isDirectory()) {
                child = new Node(this, childName, directory);
                if (children != null) {
                    children.put(childName, child);
                }
            }
            return child;
        }
    }

    private final Archive archive;
    private final Node root = new Node(null, "", true);

    MemberTree(Archive archive, Members members) {
        this.archive = archive;
        for (Member member : members.list()) {
            List<String> names = namesOf(member);
            Node node = root;
            for (int depth = 0; depth < names.size(); depth++) {
                node = node.put(names.get(depth), depth < names.size() - 1 || member.isDirectory());
            }
            if (node != root) {
                node.member = member;
            }
        }
        for (Member directory : members.directories()) {
            Node node = root;
            for (String name : namesOf(directory)) {
                node = node == null ? null : node.child(name);
            }
            if (node != null && node.isDirectory()) {
                node.member = directory;
            }
        }
    }

    /** Follows a path from the root, as a POSIX system would. No link leads out of the archive. */
    Node find(CollectionPath path, boolean followLast) throws IOException {
        ArrayDeque<String> ahead = new ArrayDeque<>(path.names());
        Node node = root;
        for (int followed = 0; !ahead.isEmpty(); ) {
            String name = ahead.pop();
            Node next = name.equals(".") ? node : name.equals("..") ? parentOf(node) : node.child(name);
            if (next == null || !node.isDirectory()) {
                throw new NoSuchFileException(path.toString());
            }
            if (!next.isLink() || (ahead.isEmpty() && !followLast)) {
                node = next;
                continue;
            }
            if (++followed > MOST_LINKS_FOLLOWED) {
                throw new FileSystemException(path.toString(), null, "Too many levels of symbolic links");
            }
            String target = target(next);
            List<String> names = CollectionPath.split(target);
            for (int index = names.size() - 1; index >= 0; index--) {
                ahead.push(names.get(index));
            }
            node = target.startsWith("/") ? root : node;
        }
        return node;
    }

    String target(Node link) throws IOException {
        Member member = link.member;
        if (member == null || member.length() == 0 || member.length() > MAX_LINK_BYTES) {
            throw new FileSystemException(
                    link.path(), null, "a link's target has from 1 to " + MAX_LINK_BYTES + " bytes");
        }
        return Member.nameOf(archive.text(member).read(0, (int) member.length()));
    }

    private Node parentOf(Node node) {
        return node.parent == null ? root : node.parent;
    }

    /** Refrain stores no name with a root or dots, but a stranger's archive may. They are dropped as adding drops them. */
    private static List<String> namesOf(Member member) {
        List<String> names = new ArrayList<>();
        for (String name : CollectionPath.split(Member.nameOf(member.nameBytes()))) {
            if (name.equals("..")) {
                names.clear();
            } else if (!name.equals(".")) {
                names.add(name);
            }
        }
        return names;
    }
}
