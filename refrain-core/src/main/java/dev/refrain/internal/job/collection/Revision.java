package dev.refrain.internal.job.collection;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.FastaCodec;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The next version of a collection. Volumes that lose text are compressed again, and the others copied. New members
 * go on from the last volume of their kind, so that genomes stay with genomes however they are mixed with other files.
 */
final class Revision {
    private static final int BUFFER_BYTES = 1 << 18;

    private final ArchiveReader archive;
    private final Catalog catalog;
    private final List<MemberEntry> old;
    private final Directories directories;
    private final BitSet kept = new BitSet();
    private final Map<Integer, List<Addition>> additionsByKind = new TreeMap<>();
    private final List<MemberEntry> written = new ArrayList<>();
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final byte[] stored = new byte[BUFFER_BYTES];

    /** The codec of the archive's classic scheme if new text can be given that, and otherwise the phrase book's. */
    private final int ownKind;

    /** An edited volume keeps what was deleted from it, and does not know whose that was. */
    private boolean purgesEdits;

    private int nextOld;

    Revision(ArchiveReader archive, Catalog catalog) throws IOException {
        this.archive = archive;
        this.catalog = catalog;
        this.old = new ArrayList<>(catalog.members());
        this.directories = new Directories(old);
        kept.set(0, old.size());
        Schemes.Entry scheme = Schemes.named(archive.scheme()).orElse(null);
        ownKind = scheme == null || scheme.name().equals(Schemes.IMPORTED) ? PhrasebookCodec.ID : scheme.codec();
    }

    void remove(int member) {
        kept.clear(member);
        purgesEdits = true;
    }

    void rename(int member, byte[] name) {
        old.set(member, old.get(member).withName(name));
    }

    Directories directories() {
        return directories;
    }

    void commit(ArchiveRewrite rewrite, Encoding encoding, Observer observer) throws IOException {
        rewrite.readBack(writeTo(rewrite.stream(), encoding.level(), observer));
        rewrite.commit();
    }

    /** Replaces any member of the same name; one with the same text stays where it is, and takes the mode and time. */
    void add(Addition addition) throws IOException {
        List<Integer> namesakes = catalog.named(addition.name());
        for (int member : namesakes) {
            remove(member);
        }
        if (namesakes.size() == 1 && hasText(namesakes.get(0), addition)) {
            int member = namesakes.get(0);
            kept.set(member);
            old.set(member, addition.entry().withLength(old.get(member).length()));
            return;
        }
        int kind = ownKind == PhrasebookCodec.ID && addition.isFasta() ? FastaCodec.ID : ownKind;
        List<Addition> ofKind = additionsByKind.get(kind);
        if (ofKind == null) {
            ofKind = new ArrayList<>();
            additionsByKind.put(kind, ofKind);
        }
        ofKind.add(addition);
    }

    /** Returns the numbers of the volumes in which old text was encoded again, to be verified before it goes. */
    BitSet writeTo(OutputStream out, int level, Observer observer) throws IOException {
        ArchiveWriter writer = new ArchiveWriter(out, ownKind);
        Map<Integer, Integer> kindAfter = lastVolumes();
        List<Ranges> keptText = Ranges.of(archive, catalog, kept);
        try (VolumeOutput output = new VolumeOutput(level, archive.budget(), writer, observer)) {
            for (int index = 0; index < archive.volumeCount(); index++) {
                Integer kind = kindAfter.get(index);
                List<Addition> following = kind == null ? null : additionsByKind.remove(kind);
                pass(archive.volume(index), keptText.get(index), following != null && hasAnyText(following), output);
                if (kind != null && following != null) {
                    listOld(archive.volumeOffset(index + 1));
                    append(kind, following, output);
                }
            }
            listOld(archive.length());
            for (Map.Entry<Integer, List<Addition>> rest : additionsByKind.entrySet()) {
                append(rest.getKey(), rest.getValue(), output);
            }
            output.finish();
            observer.textEnded();
            writer.finish(directories.listedWith(written));
            return output.rebuilt();
        }
    }

    /** For each kind of addition, the last volume of that kind which ends where a member does; mapped to the kind. */
    private Map<Integer, Integer> lastVolumes() throws IOException {
        Map<Integer, Integer> found = new TreeMap<>();
        for (int index = archive.volumeCount() - 1; index >= 0 && found.size() < additionsByKind.size(); index--) {
            int kind = VolumeOutput.kindOf(archive.volume(index), archive.budget());
            if (additionsByKind.containsKey(kind)
                    && !found.containsValue(kind)
                    && catalog.isBoundary(archive.volumeOffset(index + 1))) {
                found.put(index, kind);
            }
        }
        return found;
    }

    private void pass(Volume volume, Ranges keptText, boolean continued, VolumeOutput output) throws IOException {
        if (keptText.length() == 0) {
            return;
        }
        if (!keptText.isWholeVolume()
                || (purgesEdits && EditedCodec.isEdited(volume.header().codec()))) {
            output.rebuild(volume, keptText);
        } else if (continued) {
            output.reopen(volume, keptText);
        } else {
            output.copy(volume);
        }
    }

    /** Lists the kept members that end by a position of the old text. */
    private void listOld(long end) {
        for (; nextOld < old.size() && catalog.start(nextOld + 1) <= end; nextOld++) {
            if (kept.get(nextOld)) {
                written.add(old.get(nextOld));
            }
        }
    }

    private void append(int kind, List<Addition> additions, VolumeOutput output) throws IOException {
        output.begin(kind);
        for (Addition addition : additions) {
            long length = 0;
            try (Addition.Reader reader = addition.read()) {
                for (int count = reader.fill(buffer); count > 0; count = reader.fill(buffer)) {
                    Budget.checkInterrupt();
                    output.write(buffer, 0, count);
                    length += count;
                }
            }
            written.add(addition.entry().withLength(length));
        }
    }

    private boolean hasText(int member, Addition addition) throws IOException {
        Grammar text = archive.text().slice(catalog.start(member), catalog.start(member + 1));
        try (Addition.Reader reader = addition.read()) {
            for (long same = 0; ; ) {
                Budget.checkInterrupt();
                int count = reader.fill(buffer);
                if (count == 0 && same == text.length()) {
                    return true;
                }
                if (count == 0 || !holds(text, same, count)) {
                    // What a stream has given so far is in the archive, so it need not be kept anywhere.
                    InputStream differing = new ByteArrayInputStream(Arrays.copyOf(buffer, count));
                    reader.giveBack(new SequenceInputStream(new GrammarInput(text.slice(0, same)), differing));
                    return false;
                }
                same += count;
            }
        }
    }

    private boolean holds(Grammar text, long position, int count) throws IOException {
        if (count > text.length() - position) {
            return false;
        }
        try {
            text.read(position, stored, 0, count);
        } catch (CorruptArchiveException e) {
            // Replacing every member of a damaged volume mends the archive; with any left, rebuilding it fails.
            return false;
        }
        return Arrays.equals(buffer, 0, count, stored, 0, count);
    }

    private static boolean hasAnyText(List<Addition> additions) {
        for (Addition addition : additions) {
            if (!addition.isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
