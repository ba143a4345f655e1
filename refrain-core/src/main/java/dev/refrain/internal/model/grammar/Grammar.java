package dev.refrain.internal.model.grammar;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text as a height-balanced grammar whose leaves are slices of pages: the form that every archive opens into.
 * Immutable and thread-safe; an edit shares all but a logarithmic number of nodes with its original (Rytter,
 * "Application of Lempel-Ziv factorization to the approximation of grammar-based compression").
 *
 * <p>Balance keeps the height under 92, so code may recurse over a grammar. Nodes are compared by identity.
 */
public abstract sealed class Grammar {
    public static final long MAX_LENGTH = 1L << 62;
    public static final Grammar EMPTY = new Slice(Page.of(new byte[0]), 0, 0);

    /** Short leaves bound what a search reads twice when a copy cuts one. */
    private static final int LEAF_BYTES = 1 << 10;

    private static final int WRITE_BYTES = 1 << 16;

    private final long length;
    private final int height;
    private final @Nullable Page rangePage;
    private final int rangeOffset;

    private Grammar(long length, int height, @Nullable Page rangePage, int rangeOffset) {
        this.length = length;
        this.height = height;
        this.rangePage = rangePage;
        this.rangeOffset = rangeOffset;
    }

    /** Two texts joined. Neither is empty, and their heights differ by at most 1. */
    public static final class Pair extends Grammar {
        private final Grammar left;
        private final Grammar right;

        private Pair(Grammar left, Grammar right) {
            super(
                    left.length + right.length,
                    Math.max(left.height, right.height) + 1,
                    adjacent(left, right) ? left.rangePage : null,
                    left.rangeOffset);
            this.left = left;
            this.right = right;
        }

        public Grammar left() {
            return left;
        }

        public Grammar right() {
            return right;
        }
    }

    /** A range of a page. */
    public static final class Slice extends Grammar {
        private Slice(Page page, int offset, long length) {
            super(length, 0, page, offset);
        }

        public Page page() {
            return Objects.requireNonNull(rangePage());
        }

        public int offset() {
            return rangeOffset();
        }
    }

    /** A range of a volume that is opened only when needed. */
    public static final class Deferred extends Grammar {
        private final Source source;
        private final long offset;

        private Deferred(Source source, long offset, long length) {
            super(length, 0, null, 0);
            this.source = source;
            this.offset = offset;
        }

        public Source source() {
            return source;
        }

        public long offset() {
            return offset;
        }

        /** The same text, opened. Keeping the result keeps the volume's grammar in memory. */
        public Grammar resolve() throws IOException {
            return source.open().slice(offset, offset + length());
        }
    }

    /** Opens a volume, usually through a cache. Thread-safe. */
    public interface Source {
        Grammar open() throws IOException;

        /** The same text, only for reading bytes. It may have deferred leaves, and so take less to make. */
        default Grammar outline() throws IOException {
            return open();
        }

        /** Reads bytes without any grammar and returns true, if the source has a way to. */
        default boolean read(long position, byte[] target, int offset, int count) throws IOException {
            return false;
        }
    }

    /** A read that waits its turn, so that a chain of deferred leaves of any length takes no stack. */
    private record Postponed(Deferred leaf, long position, int offset, int count, @Nullable Postponed next) {}

    /** The bytes of an array that will not change. */
    public static Grammar of(byte[] bytes) {
        return of(Page.of(bytes), 0, bytes.length);
    }

    public static Grammar of(Page page, int offset, int length) {
        if (length <= LEAF_BYTES || page.isView()) {
            return length == 0 ? EMPTY : new Slice(page, offset, length);
        }
        int half = (length + LEAF_BYTES - 1) / LEAF_BYTES / 2 * LEAF_BYTES;
        return new Pair(of(page, offset, half), of(page, offset + half, length - half));
    }

    /** A range of a page as one leaf, which suits reading but not searching. */
    public static Grammar leaf(Page page, int offset, int length) {
        return length == 0 ? EMPTY : new Slice(page, offset, length);
    }

    public static Grammar deferred(Source source, long length) {
        return length == 0 ? EMPTY : new Deferred(source, 0, length);
    }

    public final long length() {
        return length;
    }

    public final int height() {
        return height;
    }

    /** The page of which this whole text is one range, however many leaves it has; otherwise null. */
    public final @Nullable Page rangePage() {
        return rangePage;
    }

    /** Where in {@link #rangePage} the text starts. */
    public final int rangeOffset() {
        return rangeOffset;
    }

    /**
     * This text, then another.
     *
     * @throws IllegalArgumentException if the result would pass {@link #MAX_LENGTH}
     */
    public final Grammar concat(Grammar next) {
        if (length > MAX_LENGTH - next.length) {
            throw new IllegalArgumentException("a text cannot be longer than 2^62 bytes");
        }
        if (length == 0 || next.length == 0) {
            return length == 0 ? next : this;
        }
        return join(this, next);
    }

    /** This text {@code times} in a row, by doubling. */
    public final Grammar repeat(long times) {
        Grammar result = EMPTY;
        Grammar power = this;
        for (long left = times; left > 0; left >>= 1) {
            if ((left & 1) != 0) {
                result = power.concat(result);
            }
            if (left > 1) {
                power = power.concat(power);
            }
        }
        return result;
    }

    /** The bytes from {@code from} to before {@code to}. */
    public final Grammar slice(long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return from == to ? EMPTY : cut(from, to);
    }

    /** Copies {@code count} bytes from {@code position}, in time logarithmic in the length plus the leaves met. */
    public final void read(long position, byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(position, count, length);
        Objects.checkFromIndexSize(offset, count, target.length);
        Postponed rest = count > 0 ? copy(this, position, target, offset, count, null) : null;
        while (rest != null) {
            Budget.checkInterrupt();
            rest = copy(rest.leaf, rest.position, target, rest.offset, rest.count, rest.next);
        }
    }

    /** Writes the whole text. */
    public final void writeTo(OutputStream out) throws IOException {
        byte[] buffer = new byte[(int) Math.min(length, WRITE_BYTES)];
        for (long position = 0; position < length; position += buffer.length) {
            Budget.checkInterrupt();
            int count = (int) Math.min(buffer.length, length - position);
            read(position, buffer, 0, count);
            out.write(buffer, 0, count);
        }
    }

    /** Returns the reads that are left, those of {@code rest} included. */
    private static @Nullable Postponed copy(
            Grammar node, long position, byte[] target, int offset, int count, @Nullable Postponed rest)
            throws IOException {
        while (node instanceof Deferred || (node.rangePage == null && liesInOneChild((Pair) node, position, count))) {
            if (node instanceof Deferred deferred) {
                position += deferred.offset;
                if (deferred.source.read(position, target, offset, count)) {
                    return rest;
                }
                node = deferred.source.outline();
            } else {
                Pair pair = (Pair) node;
                boolean inLeft = position < pair.left.length;
                position -= inLeft ? 0 : pair.left.length;
                node = inLeft ? pair.left : pair.right;
            }
        }
        return copyLeaves(node, position, target, offset, count, rest);
    }

    private static boolean liesInOneChild(Pair pair, long position, int count) {
        return position >= pair.left.length || position + count <= pair.left.length;
    }

    private static @Nullable Postponed copyLeaves(
            Grammar node, long position, byte[] target, int offset, int count, @Nullable Postponed rest)
            throws IOException {
        while (node.rangePage == null && node instanceof Pair pair) {
            long inLeft = pair.left.length - position;
            if (inLeft >= count) {
                node = pair.left;
            } else if (inLeft <= 0) {
                node = pair.right;
                position = -inLeft;
            } else {
                // From the right, so that what is postponed comes off its stack from the left.
                rest = copyLeaves(pair.right, 0, target, offset + (int) inLeft, count - (int) inLeft, rest);
                node = pair.left;
                count = (int) inLeft;
            }
        }
        if (node.rangePage == null) {
            return new Postponed((Deferred) node, position, offset, count, rest);
        }
        System.arraycopy(node.rangePage.bytes(), node.rangeOffset + (int) position, target, offset, count);
        return rest;
    }

    private Grammar cut(long from, long to) {
        if (to - from == length) {
            return this;
        }
        if (this instanceof Slice slice) {
            return new Slice(slice.page(), slice.offset() + (int) from, to - from);
        }
        if (this instanceof Deferred deferred) {
            return new Deferred(deferred.source, deferred.offset + from, to - from);
        }
        Pair pair = (Pair) this;
        long middle = pair.left.length;
        if (to <= middle) {
            return pair.left.cut(from, to);
        }
        if (from >= middle) {
            return pair.right.cut(from - middle, to - middle);
        }
        return join(pair.left.cut(from, middle), pair.right.cut(0, to - middle));
    }

    private static boolean adjacent(Grammar left, Grammar right) {
        return left.rangePage == right.rangePage && left.rangeOffset + left.length == right.rangeOffset;
    }

    private static Grammar join(Grammar left, Grammar right) {
        if (left.height > right.height + 1) {
            Pair tall = (Pair) left;
            return rotated(tall.left, join(tall.right, right));
        }
        if (right.height > left.height + 1) {
            Pair tall = (Pair) right;
            return rotated(join(left, tall.left), tall.right);
        }
        return new Pair(left, right);
    }

    /** Pairs two texts whose heights differ by at most 2. */
    private static Grammar rotated(Grammar left, Grammar right) {
        if (left.height > right.height + 1) {
            Pair tall = (Pair) left;
            if (tall.left.height >= tall.right.height) {
                return new Pair(tall.left, new Pair(tall.right, right));
            }
            Pair inner = (Pair) tall.right;
            return new Pair(new Pair(tall.left, inner.left), new Pair(inner.right, right));
        }
        if (right.height > left.height + 1) {
            Pair tall = (Pair) right;
            if (tall.right.height >= tall.left.height) {
                return new Pair(new Pair(left, tall.left), tall.right);
            }
            Pair inner = (Pair) tall.left;
            return new Pair(new Pair(left, inner.left), new Pair(inner.right, tall.right));
        }
        return new Pair(left, right);
    }
}
