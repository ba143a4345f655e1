package dev.refrain.internal.codec.paged;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyPruner;
import dev.refrain.internal.codec.copy.FarKeys;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Makes one volume of some blocks: codes their literals as a page, lists their copies, and summarises their text. */
final class VolumeJob implements Callable<Volume> {
    /** A shorter volume at the start of an archive is read through sooner than its anchors are worth their bytes. */
    private static final int LEAST_ANCHORED_END = 1 << 20;

    /** Giving copies back may make a page this many times as large, or as large as the second. */
    private static final int GROWTH = 3;

    private static final int FREE_GROWTH = 4 << 20;

    /** All the parts of a volume, with the kind and the copies that they hold. */
    private record Coded(PageKind kind, List<Stretch> stretches, Copies copies, CodedPage page) {}

    private final List<Stretch> stretches;
    private final List<PageKind> contestants;
    private final int mostLiterals;
    private final Repertoire repertoire;
    private final int level;
    private final byte[] literals;
    private PageKind.@Nullable Book book;
    private byte @Nullable [] ownBook;
    private long[] bookDistances = {};

    VolumeJob(List<Stretch> stretches, VolumePlan plan, Repertoire repertoire) {
        this.stretches = stretches;
        this.repertoire = repertoire;
        this.level = repertoire.level;
        this.literals = literalsOf(stretches);
        this.contestants = repertoire.contestants(plan, literals);
        long most = literals.length;
        for (PageKind kind : contestants) {
            if (kind.findsRepeats()) {
                long whole = Math.min(end() - start(), Math.max(GROWTH * (long) literals.length, FREE_GROWTH));
                most = Math.max(most, Math.min(whole, repertoire.largestPage(kind)));
            }
        }
        this.mostLiterals = (int) most;
    }

    long start() {
        return stretches.get(0).block().start();
    }

    long end() {
        return stretches.get(stretches.size() - 1).block().end();
    }

    byte[] literals() {
        return literals;
    }

    List<PageKind> contestants() {
        return contestants;
    }

    /** The most that the page may hold once copies are given back. */
    int mostLiterals() {
        return mostLiterals;
    }

    /** Has the page coded with a book, which the volume stores unless earlier ones at these distances do. */
    void useBook(PageKind.Book opened, byte[] stored, long[] distances) {
        book = opened;
        ownBook = distances.length == 0 ? stored : null;
        bookDistances = distances;
    }

    @Override
    public Volume call() throws IOException {
        FarKeys keys = new FarKeys();
        int checksum = 0;
        long newlines = 0;
        for (Stretch stretch : stretches) {
            SplitBlock block = stretch.block();
            keys.addAll(block.keys());
            checksum = Crc32c.combine(checksum, stretch.checksum(), block.end() - block.start());
            newlines = newlines < 0 || stretch.newlines() < 0 ? Volume.UNCOUNTED : newlines + stretch.newlines();
        }
        Coded coded = smallest();
        Copies copies = coded.copies();
        List<byte[]> parts = coded.page().parts();
        long storedBytes = coded.page().storedBytes();
        Map<Integer, byte[]> sides = new HashMap<>();
        if (end() >= LEAST_ANCHORED_END && newlines >= 0) {
            sides.put(SidePart.ANCHORS, keys.encode(start(), end(), storedBytes));
        }
        Summaries.add(coded.stretches(), copies, wholeText(copies), coded.kind(), level, storedBytes, sides);
        Volume.Header header = new Volume.Header(
                coded.kind().number(),
                end() - start(),
                checksum,
                copies.count() + coded.page().size());
        boolean endsLine = newlines > 0 && stretches.get(stretches.size() - 1).endsLine();
        return Volume.of(header, parts, newlines, endsLine, sides);
    }

    private Coded smallest() throws IOException {
        Coded best = code(new PlainKind(), stretches, literals);
        double least = best.page().storedBytes();
        for (int index = 0; index < contestants.size() && literals.length > 0; index++) {
            PageKind kind = contestants.get(index);
            List<Stretch> pruned = kind.findsRepeats() ? withoutInnerCopies() : stretches;
            Coded rival = code(kind, pruned, pruned.equals(stretches) ? literals : literalsOf(pruned));
            long bytes = rival.page().storedBytes();
            if (bytes * repertoire.handicap(kind) < least) {
                least = bytes * repertoire.handicap(kind);
                best = rival;
            }
            if (index + 1 < contestants.size() && repertoire.isDecisive(kind, contestants, bytes, literals)) {
                break;
            }
        }
        return best;
    }

    private Coded code(PageKind kind, List<Stretch> coded, byte[] page) throws IOException {
        Copies copies = new Copies();
        for (Stretch stretch : coded) {
            copies.appendAll(stretch.block().copies(), -start());
        }
        boolean hasBook = book != null && kind.number() != PlainKind.NUMBER;
        List<byte[]> parts = new ArrayList<>();
        parts.add(PagedVolume.layout(copies, hasBook && ownBook != null, hasBook ? bookDistances : new long[0]));
        if (hasBook && ownBook != null) {
            parts.add(ownBook);
        }
        CodedPage body =
                page.length == 0 ? new CodedPage(List.of(), 0) : kind.encode(page, hasBook ? book : null, level);
        parts.addAll(body.parts());
        return new Coded(kind, coded, copies, new CodedPage(parts, body.size()));
    }

    private List<Stretch> withoutInnerCopies() {
        if (end() - start() > Integer.MAX_VALUE) {
            return stretches;
        }
        CopyPruner pruner = new CopyPruner(start(), mostLiterals - literals.length);
        List<Stretch> pruned = new ArrayList<>();
        for (Stretch stretch : stretches) {
            byte[] text = stretch.text();
            if (text == null || stretch.block().copies().count() == 0) {
                pruner.keepAll(stretch.block());
                pruned.add(stretch);
            } else {
                pruned.add(Stretch.of(pruner.keepUnseen(stretch.block(), text), text));
            }
        }
        return pruned;
    }

    private static byte[] literalsOf(List<Stretch> stretches) {
        List<byte[]> pieces = new ArrayList<>();
        for (Stretch stretch : stretches) {
            pieces.add(stretch.block().literals());
        }
        return joined(pieces);
    }

    /** The volume's text, unless it is mostly copies. */
    private byte @Nullable [] wholeText(Copies copies) {
        if (end() - start() == literals.length) {
            return literals;
        }
        if (2 * copies.copiedBytes() > end() - start()) {
            return null;
        }
        List<byte[]> pieces = new ArrayList<>();
        for (Stretch stretch : stretches) {
            byte[] text = stretch.text();
            if (text == null) {
                return null;
            }
            pieces.add(text);
        }
        return joined(pieces);
    }

    static byte[] joined(List<byte[]> pieces) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        int length = 0;
        for (byte[] piece : pieces) {
            length += piece.length;
        }
        ByteBuffer all = ByteBuffer.allocate(length);
        for (byte[] piece : pieces) {
            all.put(piece);
        }
        return all.array();
    }
}
