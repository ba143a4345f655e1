package dev.refrain.internal.container.edit;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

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
        writeTo(rewrite.stream());
        rewrite.readBack(rewritten, check);
        rewrite.commit();
    }

    /** Writes the whole edited archive. */
    public void writeTo(OutputStream out) throws IOException {
        List<Grammar> leaves = new ArrayList<>();
        collectLeaves(text, leaves);
        ArchiveWriter writer = new ArchiveWriter(out);
        // Inserted bytes go with the volume before them, or at the very start with the one after.
        for (int first = 0, end = 0, number = 0; first < leaves.size(); first = end, number++) {
            Original owner = null;
            for (; end < leaves.size(); end++) {
                if (leaves.get(end) instanceof Grammar.Deferred range) {
                    if (owner != null && owner != range.source()) {
                        break;
                    }
                    owner = (Original) range.source();
                }
            }
            List<Grammar> row = leaves.subList(first, end);
            if (owner != null && owner.isWhole(row)) {
                writer.accept(archive.volume(owner.index));
            } else {
                writer.accept(owner == null ? ofInsertions(row) : owner.rewrite(row));
                rewritten.set(number);
            }
        }
        List<MemberEntry> changed = new ArrayList<>(members);
        changed.set(member, members.get(member).withLength(memberLength));
        writer.finish(changed);
    }

    private Volume ofInsertions(List<Grammar> row) throws IOException {
        PieceList nothing = new PieceList(List.of(), new byte[0], List.of());
        return new VolumeEditor(nothing, archive.budget(), check)
                .rewrite(row, new RangeChecksums(new Original(0), 0, new long[] {0, 0}));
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

        /** Whether the leaves are all of this volume, and nothing else. */
        boolean isWhole(List<Grammar> row) {
            long kept = 0;
            for (Grammar leaf : row) {
                if (!(leaf instanceof Grammar.Deferred)) {
                    return false;
                }
                kept += leaf.length();
            }
            return kept == lengthOf(index);
        }

        Volume rewrite(List<Grammar> row) throws IOException {
            Volume volume = archive.volume(index);
            long[] cuts = new long[2 * row.size() + 2];
            int count = 1;
            for (Grammar leaf : row) {
                if (leaf instanceof Grammar.Deferred range) {
                    cuts[count++] = range.offset();
                    cuts[count++] = range.offset() + range.length();
                }
            }
            Arrays.fill(cuts, count, cuts.length, lengthOf(index));
            RangeChecksums checksums = new RangeChecksums(this, volume.header().checksum(), cuts);
            return new VolumeEditor(PieceList.of(volume, archive.budget()), archive.budget(), check)
                    .rewrite(row, checksums);
        }
    }
}
