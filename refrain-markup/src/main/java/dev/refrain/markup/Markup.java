package dev.refrain.markup;

import dev.refrain.markup.internal.Meanings;
import dev.refrain.markup.internal.Optimizer;
import java.util.Optional;

/**
 * Shortens and compares documents in SML/NG, the markup language of the ICFP 2001 programming
 * contest. All methods are safe to call from several threads, and none changes its arguments.
 *
 * <pre>{@code
 * Optimized result = Markup.optimize(document, MarkupOptions.defaults());
 * Files.write(path, result.document());
 * }</pre>
 */
public final class Markup {
    /** The length of the longest document that can be optimised, 128 MiB. */
    public static final int MAX_LENGTH = 1 << 27;

    private Markup() {}

    /**
     * Finds as short a document with the same meaning as it can in the time given.
     *
     * <p>It returns early once the result is proved to be the shortest. With time and memory to
     * spare, such a result does not depend on the number of threads. Interrupting the calling thread
     * ends the search as the time limit does, and leaves the thread's flag set. The result is never
     * longer than the input, and its meaning has been checked against the input's. The input is
     * always read once, however short the time.
     *
     * @param document the bytes of a document
     * @param options the time, threads and memory to use
     * @return the shortest document found
     * @throws MalformedMarkupException if the document breaks the syntax
     * @throws MarkupTooLargeException if it is over {@link #MAX_LENGTH}, or needs more memory
     */
    public static Optimized optimize(byte[] document, MarkupOptions options) {
        Optimizer.Outcome outcome = Optimizer.optimize(document, options);
        return new Optimized(outcome.document(), outcome.lowerBound());
    }

    /**
     * Checks a document's syntax, in linear time.
     *
     * @param document the bytes of a document
     * @throws MalformedMarkupException at the first fault
     */
    public static void validate(byte[] document) {
        Meanings.validate(document);
    }

    /**
     * Compares what two documents display, under every root size and colour, in linear time.
     *
     * @param first the bytes of a document
     * @param second the bytes of another
     * @return the first difference, or nothing if they mean the same
     * @throws MalformedMarkupException if either breaks the syntax; {@link #validate} tells which
     */
    public static Optional<Difference> firstDifference(byte[] first, byte[] second) {
        Optional<Difference> difference = Meanings.firstDifference(first, second);
        if (difference.isPresent()) {
            validate(first);
            validate(second);
        }
        return difference;
    }
}
