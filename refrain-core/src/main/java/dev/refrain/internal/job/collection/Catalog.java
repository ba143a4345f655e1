package dev.refrain.internal.job.collection;

import dev.refrain.NoSuchMemberException;
import dev.refrain.RefrainException;
import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An archive's members, each with a name and a place in the text. The member that compressing makes has no name, mode
 * or time of its own, so it takes those of the file that decompressing would write.
 */
public final class Catalog {
    private static final String SUFFIX = ".rfn";

    private final List<MemberEntry> members;
    private final long[] starts;
    private final @Nullable Path file;
    private final NavigableMap<String, List<Integer>> byName = new TreeMap<>();

    /** {@code file} is where the archive is, or null if it has no name. */
    public static Catalog of(ArchiveReader archive, @Nullable Path file) throws IOException {
        return new Catalog(archive.members(), file, new TreeSet<>());
    }

    public static Catalog of(List<MemberEntry> stored, @Nullable Path file) throws IOException {
        return new Catalog(stored, file, new TreeSet<>());
    }

    /** {@code reserved} holds further names that an unnamed member must not take, nor be the directory of. */
    Catalog(List<MemberEntry> stored, @Nullable Path file, NavigableSet<String> reserved) throws IOException {
        this.file = file;
        members = new ArrayList<>(stored);
        starts = new long[members.size() + 1];
        for (int index = 0; index < members.size(); index++) {
            starts[index + 1] = starts[index] + members.get(index).length();
            if (members.get(index).isNamed()) {
                enter(index);
            }
        }
        for (int index = 0, number = 0; index < members.size(); index++) {
            if (!members.get(index).isNamed()) {
                String name;
                do {
                    name = plainName(file) + (number == 0 ? "" : "." + number);
                    number++;
                } while (isTaken(name, reserved) || isTaken(name, byName.navigableKeySet()));
                members.set(index, likeFile(name, members.get(index).length(), file));
                enter(index);
            }
        }
    }

    /** In the order of their texts. */
    public List<MemberEntry> members() {
        return members;
    }

    /** Where a member starts in the text; for the number of members, where the text ends. */
    public long start(int member) {
        return starts[member];
    }

    /** The member of this name, or of the name that this path is stored under; of several, the last. */
    public int find(byte[] name) throws RefrainException {
        int index = indexOf(name);
        if (index < 0) {
            throw noSuchMember(name);
        }
        return index;
    }

    /** As {@link #find}, but negative if there is none. */
    public int indexOf(byte[] name) {
        List<Integer> found = named(name).isEmpty() ? named(Names.ofPath(name)) : named(name);
        return found.isEmpty() ? -1 : found.get(found.size() - 1);
    }

    /** The members with this name or below it; failing that, with the name that this path is stored under. */
    public BitSet under(byte[] name) {
        BitSet chosen = new BitSet();
        if (!mark(Names.key(name), chosen)) {
            mark(Names.key(Names.ofPath(name)), chosen);
        }
        return chosen;
    }

    /** The members with these names or below them. A name that stands for none is reported. */
    public BitSet select(List<byte[]> names, String archiveName, Observer observer) throws IOException {
        BitSet chosen = new BitSet();
        for (byte[] name : names) {
            if (!mark(Names.key(name), chosen) && !mark(Names.key(Names.ofPath(name)), chosen)) {
                observer.failed(archiveName, noSuchMember(name));
            }
        }
        return chosen;
    }

    /** Joined archives may have a name more than once. */
    List<Integer> named(byte[] name) {
        return byName.getOrDefault(Names.key(name), List.of());
    }

    /** Whether an existing path leads to the archive's own file. */
    boolean isArchive(Path path) throws IOException {
        return file != null && Files.exists(file) && Files.isSameFile(file, path);
    }

    /** The number of members whose texts end by a position. */
    int countEndingBy(long position) {
        int low = 0;
        for (int high = members.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle + 1] <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean mark(String name, BitSet chosen) {
        if (name.isEmpty()) {
            return false;
        }
        List<Integer> found = new ArrayList<>(byName.getOrDefault(name, List.of()));
        for (Map.Entry<String, List<Integer>> below :
                byName.subMap(name + '/', name + (char) ('/' + 1)).entrySet()) {
            found.addAll(below.getValue());
        }
        for (int member : found) {
            chosen.set(member);
        }
        return !found.isEmpty();
    }

    private void enter(int member) {
        String name = Names.key(members.get(member).name());
        List<Integer> namesakes = byName.get(name);
        if (namesakes == null) {
            namesakes = new ArrayList<>(1);
            byName.put(name, namesakes);
        }
        namesakes.add(member);
    }

    private static boolean isTaken(String name, NavigableSet<String> names) {
        String next = names.ceiling(name + '/');
        return names.contains(name) || (next != null && next.startsWith(name + '/'));
    }

    private static String plainName(@Nullable Path file) {
        if (file == null) {
            return "stdin";
        }
        String name = Names.key(FileNames.bytesOf(file.getFileName()));
        String stem = name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : "";
        return Names.ofPath(Names.bytes(stem)).length > 0 ? stem : name + ".out";
    }

    private static MemberEntry likeFile(String name, long length, @Nullable Path file) throws IOException {
        if (file == null || !Files.isRegularFile(file)) {
            return new MemberEntry(Names.bytes(name), length, Modes.PLAIN_FILE, System.currentTimeMillis() / 1000);
        }
        BasicFileAttributes attributes = Modes.read(file);
        return new MemberEntry(Names.bytes(name), length, Modes.modeOf(attributes), Modes.timeOf(attributes));
    }

    static NoSuchMemberException noSuchMember(byte[] name) {
        return new NoSuchMemberException(Names.shown(name));
    }
}
