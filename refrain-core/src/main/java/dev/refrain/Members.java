package dev.refrain;

import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.collection.Catalog;
import dev.refrain.internal.job.collection.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The members of an open archive, by name. Every member has a name here: one that stores none, as a {@link
 * RefrainOutputStream} writes it, goes by the archive's file name without {@code .rfn}, and has that file's mode and
 * time. Immutable and thread-safe.
 *
 * <pre>{@code
 * try (Archive archive = Archive.open(file)) {
 *     Member readme = Members.of(archive, file).find("docs/README").orElseThrow();
 *     archive.text(readme).writeTo(out);
 * }
 * }</pre>
 */
public final class Members {
    private final Archive archive;
    private final Catalog catalog;
    private final List<Member> list;

    private Members(Archive archive, @Nullable Path file) throws IOException {
        List<MemberEntry> stored = archive.reader().members();
        this.archive = archive;
        this.catalog = Catalog.of(stored, file);
        Member.Origin origin = new Member.Origin(archive.reader(), file);
        List<Member> members = new ArrayList<>(stored.size());
        for (int index = 0; index < stored.size(); index++) {
            boolean nameStored = stored.get(index).isNamed();
            members.add(new Member(catalog.members().get(index), catalog.start(index), index, nameStored, origin));
        }
        this.list = List.copyOf(members);
    }

    /**
     * Reads an archive's list of members.
     *
     * @param archive the archive
     * @param file where the archive is, which names a member that stores no name. With null, that is {@code stdin}
     * @return the members
     * @throws IOException if the list is damaged
     */
    public static Members of(Archive archive, @Nullable Path file) throws IOException {
        return new Members(archive, file);
    }

    /** {@return all members, in the order of their texts} */
    public List<Member> list() {
        return list;
    }

    /**
     * Lists the directories that were added with the members in them, for their modes, times and owners. They have no
     * text, and are not in {@link #list}, where only a directory that was added empty is.
     *
     * @return the directories, each before those in it
     */
    public List<Member> directories() {
        List<Member> directories = new ArrayList<>();
        for (MemberEntry member : catalog.members()) {
            for (MemberEntry directory : member.directories()) {
                directories.add(new Member(directory, 0, Integer.MAX_VALUE, true, null));
            }
        }
        return List.copyOf(directories);
    }

    /**
     * Finds a member. Archives that were joined end to end may hold a name more than once, and then the last counts.
     *
     * @param name the member's name, or the path that it was added by; see also {@link Member#nameOf}
     * @return the member, if there is one
     */
    public Optional<Member> find(String name) {
        int index = catalog.indexOf(Names.encode(name));
        return index < 0 ? Optional.empty() : Optional.of(list.get(index));
    }

    /**
     * Finds the members that a name stands for: those that have it, and those in the directory that has it.
     *
     * @param name a member's or a directory's name, or the path that it was added by
     * @return the members in the order of their texts, which may be none
     */
    public List<Member> under(String name) {
        BitSet chosen = catalog.under(Names.encode(name));
        List<Member> found = new ArrayList<>();
        for (int index = chosen.nextSetBit(0); index >= 0; index = chosen.nextSetBit(index + 1)) {
            found.add(list.get(index));
        }
        return List.copyOf(found);
    }

    /**
     * Writes a copy of the archive in which one member is edited, without decompressing it. Deleted text may stay in
     * the copy, and be recovered from it.
     *
     * @param member one of these members, which must be a regular file
     * @param edits the changes, in order
     * @param out where the whole edited archive goes; it is flushed and left open
     * @throws IOException if an edit passes the end of the text, before anything is written; or if reading or writing
     *     fails
     * @see FileCollection#edit(String, List)
     */
    public void writeEdited(Member member, List<TextEdit> edits, OutputStream out) throws IOException {
        ArchiveEditor.of(archive.reader(), archive.reader().members(), indexOf(member), TextEdit.unwrap(edits))
                .writeTo(out);
    }

    Archive archive() {
        return archive;
    }

    Catalog catalog() {
        return catalog;
    }

    /** The place of one of these members in {@link #list}. */
    int indexOf(Member member) {
        int index = member.index();
        if (index >= list.size() || !list.get(index).isSameAs(member)) {
            throw member.foreign();
        }
        return index;
    }

    /** The members as the archive stores them, where one may have no name. */
    static List<Member> stored(Archive archive, @Nullable Path file) throws IOException {
        Member.Origin origin = new Member.Origin(archive.reader(), file);
        List<Member> members = new ArrayList<>();
        long offset = 0;
        for (MemberEntry entry : archive.reader().members()) {
            members.add(new Member(entry, offset, members.size(), entry.isNamed(), origin));
            offset += entry.length();
        }
        return List.copyOf(members);
    }
}
