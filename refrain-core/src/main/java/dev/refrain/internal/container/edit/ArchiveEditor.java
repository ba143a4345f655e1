package dev.refrain.internal.container.edit;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Edits one member of an archive. Edits are made on a grammar whose leaves are unopened volumes, each in logarithmic
 * time; writing then wraps the volumes that they touched and copies the rest as they are.
 */
public final class ArchiveEditor {
    private final ArchiveReader archive;
    private final List<MemberEntry> members;
    private final int member;
    private final long memberStart;
    private final EditCheck check = new EditCheck();

    /** The numbers of the written volumes that are not mere copies. */
    private final BitSet rewritten = new BitSet();

    private long memberLength;
    private Grammar text;

    /** {@code member} counts from 0 in the archive's {@code members}. */
    public ArchiveEditor(ArchiveReader archive, List<MemberEntry> members, int member) {
        this.archive = archive;
        this.members = members;
        this.member = member;
        long start = 0;
        for (MemberEntry earlier : members.subList(0, member)) {
            start += earlier.length();
        }
        this.memberStart = start;
        this.memberLength = members.get(member).length();
        GrammarBuilder whole = new GrammarBuilder();
        for (int index = 0; index < archive.volumeCount(); index++) {
            whole.append(Grammar.deferred(new Original(index), lengthOf(index)));
        }
        this.text = whole.build();
    }

    /** An editor that has made these edits. */
    public static ArchiveEditor of(ArchiveReader archive, List<MemberEntry> members, int member, List<Edit> edits)
            throws IOException {
        if (members.get(member).type() != MemberEntry.FILE) {
            throw new RefrainException("that member is not a regular file, so it has no text to edit");
        }
        ArchiveEditor editor = new ArchiveEditor(archive, members, member);
        for (Edit edit : edits) {
            editor.apply(edit);
        }
        return editor;
    }

    /** Applies an edit, whose offset is in the member's text as the earlier edits left it. */
    public void apply(Edit edit) throws IOException {
        Budget.checkInterrupt();
        String place = edit.line() > 0 ? "line " + edit.line() + ": " : "";
        if (edit.at() > memberLength) {
            throw new RefrainException(place + "offset " + edit.at() + " is past the end of the text, which has "
                    + memberLength + " bytes");
        }
        if (edit.delete() > memberLength - edit.at()) {
            throw new RefrainException(place + "cannot delete " + edit.delete() + " bytes at offset " + edit.at()
                    + ", where only " + (memberLength - edit.at()) + " follow");
        }
        if (edit.insert().length - edit.delete() > Grammar.MAX_LENGTH - text.length()) {
            throw new LimitExceededException(place + "the text would be longer than 2^62 bytes");
        }
        long at = memberStart + edit.at();
        text = text.slice(0, at)
                .concat(Grammar.of(edit.insert()))
                .concat(text.slice(at + edit.delete(), text.length()));
        memberLength += edit.insert().length - edit.delete();
    }

    /** Puts the edited archive in the place of the one that was read, if what has changed reads back. */
    public void commit(ArchiveRewrite rewrite) throws IOException {
        rewrite.finish(write(rewrite.rewrite(Codecs.DEFAULT)));
        rewrite.readBack(rewritten, check);
        rewrite.commit();
    }

    /** Writes the whole edited archive, with the same share of recovery data. */
    public void writeTo(OutputStream out) throws IOException {
        ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, archive.budget());
        try {
            writer.protect(archive.parity());
            writer.finish(write(writer));
        } finally {
            writer.release();
        }
    }

    /** Writes the volumes, and returns the members. */
    private List<MemberEntry> write(ArchiveWriter writer) throws IOException {
        List<List<Grammar>> rows = rows();
        Map<Integer, VolumeEditor> editors = new HashMap<>();
        BitSet unused = new BitSet();
        for (int volume = 0; volume < archive.volumeCount(); volume++) {
            if (!isWhole(volume, rows.get(volume))) {
                PieceList old = PieceList.of(archive.volume(volume), archive.budget());
                VolumeEditor editor = new VolumeEditor(old, rows.get(volume), archive.budget(), check);
                editors.put(volume, editor);
                unused.set(volume, !editor.usesOriginal());
            }
        }
        NeededOriginals originals = new NeededOriginals(archive, unused);
        for (int volume = 0; volume < archive.volumeCount(); volume++) {
            VolumeEditor editor = editors.remove(volume);
            if (editor == null) {
                writer.accept(archive.volume(volume));
            } else if (!rows.get(volume).isEmpty() || originals.isNeeded(volume)) {
                if (unused.get(volume) && originals.isNeeded(volume)) {
                    editor.keepOriginal();
                } else if (unused.get(volume) && originals.isConfined(volume)) {
                    editor.takeNoAddresses();
                }
                accept(edited(volume, rows.get(volume), editor), writer);
            }
        }
        List<Grammar> unowned = rows.get(archive.volumeCount());
        if (!unowned.isEmpty()) {
            PieceList nothing = new PieceList(List.of(), new byte[0], List.of());
            VolumeEditor editor = new VolumeEditor(nothing, unowned, archive.budget(), check);
            accept(editor.finish(checksum(unowned, null), LineCounts.after(null, Grammar.EMPTY, unowned)), writer);
        }
        List<MemberEntry> changed = new ArrayList<>(members);
        changed.set(member, members.get(member).withLength(memberLength));
        return changed;
    }

    /**
     * The leaves of the edited text for each volume, and last those of a text that has nothing of any. Inserted bytes go
     * with the volume before them, or at the very start with the one after.
     */
    private List<List<Grammar>> rows() {
        List<List<Grammar>> rows = new ArrayList<>();
        for (int volume = 0; volume <= archive.volumeCount(); volume++) {
            rows.add(new ArrayList<>(1));
        }
        List<Grammar> leaves = new ArrayList<>();
        collectLeaves(text, leaves);
        List<Grammar> unowned = rows.get(archive.volumeCount());
        List<Grammar> row = unowned;
        for (Grammar leaf : leaves) {
            if (leaf instanceof Grammar.Deferred range) {
                row = rows.get(((Original) range.source()).index);
                row.addAll(unowned);
                unowned.clear();
            }
            row.add(leaf);
        }
        return rows;
    }

    /** Whether the leaves are all of a volume, and nothing else. One without text is looked at again by each edit. */
    private boolean isWhole(int volume, List<Grammar> row) {
        long kept = 0;
        for (Grammar leaf : row) {
            if (!(leaf instanceof Grammar.Deferred)) {
                return false;
            }
            kept += leaf.length();
        }
        return kept > 0 && kept == lengthOf(volume);
    }

    private Volume edited(int volume, List<Grammar> row, VolumeEditor editor) throws IOException {
        long[] cuts = new long[2 * row.size() + 2];
        int count = 1;
        for (Grammar leaf : row) {
            if (leaf instanceof Grammar.Deferred range) {
                cuts[count++] = range.offset();
                cuts[count++] = range.offset() + range.length();
            }
        }
        Arrays.fill(cuts, count, cuts.length, lengthOf(volume));
        Grammar present = archive.text().slice(archive.volumeOffset(volume), archive.volumeOffset(volume + 1));
        return editor.finish(
                checksum(row, new RangeChecksums(archive, volume, cuts)),
                LineCounts.after(archive.volume(volume), present, row));
    }

    private void accept(Volume volume, ArchiveWriter writer) throws IOException {
        rewritten.set(writer.volumeCount());
        writer.accept(volume);
    }

    private static int checksum(List<Grammar> row, @Nullable RangeChecksums ranges) throws IOException {
        int checksum = 0;
        for (Grammar leaf : row) {
            int part = leaf instanceof Grammar.Slice slice
                    ? Crc32c.of(slice.page().bytes(), slice.offset(), (int) slice.length())
                    : Objects.requireNonNull(ranges).of((Grammar.Deferred) leaf);
            checksum = Crc32c.combine(checksum, part, leaf.length());
        }
        return checksum;
    }

    private long lengthOf(int volume) {
        return archive.volumeOffset(volume + 1) - archive.volumeOffset(volume);
    }

    private static void collectLeaves(Grammar text, List<Grammar> leaves) {
        if (text instanceof Grammar.Pair pair) {
            collectLeaves(pair.left(), leaves);
            collectLeaves(pair.right(), leaves);
        } else if (text.length() > 0) {
            leaves.add(text);
        }
    }

    /** A volume as it was before these edits. */
    private final class Original implements Grammar.Source {
        private final int index;

        Original(int index) {
            this.index = index;
        }

        @Override
        public Grammar open() throws IOException {
            return archive.volumeText(index);
        }
    }
}
