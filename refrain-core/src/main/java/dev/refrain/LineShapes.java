package dev.refrain;

import dev.refrain.internal.codec.record.ShapeCounter;
import dev.refrain.internal.job.report.ShapeCensus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The commonest and the rarest shapes of an archive's lines. A line's shape is what is left when its numbers, times,
 * addresses and identifiers are taken out, so the shapes of a log are roughly the messages that its program can write.
 * What is taken for a field may differ between releases.
 */
public final class LineShapes {
    private final long lineCount;
    private final long shapeCount;
    private final List<Shape> commonest;
    private final List<Shape> rarest;

    /** A shape, and how many lines have it. */
    public static final class Shape {
        private final String text;
        private final long lines;

        private Shape(String text, long lines) {
            this.text = text;
            this.lines = lines;
        }

        /**
         * {@return the line as UTF-8, without its newline, and with {@code <number>}, {@code <hex>}, {@code <address>},
         * {@code <date>}, {@code <time>} or {@code <id>} for each field} Only the start of a very long line counts, and
         * then {@code <...>} stands for the rest. The text may hold control characters.
         */
        public String text() {
            return text;
        }

        /** {@return the number of lines with this shape} */
        public long lineCount() {
            return lines;
        }
    }

    private LineShapes(ShapeCounter counter, int limit) throws IOException {
        long lines = 0;
        for (int shape = 0; shape < counter.shapes(); shape++) {
            lines += counter.lines(shape);
        }
        lineCount = lines;
        shapeCount = counter.shapes();
        commonest = first(counter, limit, Comparator.comparingLong(shape -> -counter.lines(shape)));
        rarest = first(counter, limit, Comparator.comparingLong(counter::lines));
    }

    /**
     * Counts the shapes in an archive's whole text. Most pages of logs record theirs, and are not decoded; any other text
     * is read once.
     *
     * @param archive an open archive
     * @param limit the most shapes in each list
     * @return the counts, which no longer need the archive
     * @throws IllegalArgumentException if the limit is negative
     * @throws LimitExceededException if the text is longer than {@link Options#maxOutput()}, or has more shapes than there
     *     is memory to count
     * @throws IOException if the archive is damaged or cannot be read
     */
    public static LineShapes of(Archive archive, int limit) throws IOException {
        if (limit < 0) {
            throw new IllegalArgumentException("the number of shapes is negative: " + limit);
        }
        archive.requireExpandable();
        return new LineShapes(ShapeCensus.of(archive.reader()), limit);
    }

    private static List<Shape> first(ShapeCounter counter, int limit, Comparator<Integer> order) throws IOException {
        PriorityQueue<Integer> lastFirst = new PriorityQueue<>(
                order.thenComparing(Comparator.naturalOrder()).reversed());
        for (int shape = 0; shape < counter.shapes(); shape++) {
            lastFirst.add(shape);
            if (lastFirst.size() > limit) {
                lastFirst.remove();
            }
        }
        List<Shape> shapes = new ArrayList<>();
        while (!lastFirst.isEmpty()) {
            int shape = lastFirst.remove();
            shapes.add(new Shape(counter.spell(shape), counter.lines(shape)));
        }
        Collections.reverse(shapes);
        return List.copyOf(shapes);
    }

    /** {@return the number of lines, with a last one that has no newline} */
    public long lineCount() {
        return lineCount;
    }

    /** {@return the number of different shapes} */
    public long shapeCount() {
        return shapeCount;
    }

    /** {@return the shapes with most lines, the commonest first} */
    public List<Shape> commonest() {
        return commonest;
    }

    /** {@return the shapes with fewest lines, the rarest first} With few shapes, both lists hold the same ones. */
    public List<Shape> rarest() {
        return rarest;
    }
}
