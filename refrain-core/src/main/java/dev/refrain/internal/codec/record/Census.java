package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/**
 * What a page uses of its vocabulary. A line is listed, if it has one of the vocabulary's shapes, or else free, and then
 * it is some walk along the graph. Listed lines of rare shapes are stored apart.
 */
final class Census {
    /** No shape with more lines than this is rare. */
    static final int MAX_RARE = 31;

    final Vocabulary vocabulary;

    /** The lines of each shape. */
    final int[] counts;

    final boolean[] rare;

    /** The edges of the graph that free lines take. */
    final boolean[] freeEdges;

    int freeLines;

    Census(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        counts = new int[vocabulary.shapes.count()];
        rare = new boolean[counts.length];
        freeEdges = new boolean[vocabulary.graph.count()];
    }

    /** The listed lines that are rare, or those that are not. */
    int listedLines(boolean ofRareShapes) {
        int lines = 0;
        for (int shape = 0; shape < counts.length; shape++) {
            lines += rare[shape] == ofRareShapes ? counts[shape] : 0;
        }
        return lines;
    }

    /** The tree of the shapes in use that are rare, or of those that are not. */
    Successors tree(boolean ofRareShapes) {
        boolean[] used = new boolean[vocabulary.tree.count()];
        for (int shape = 0; shape < counts.length; shape++) {
            if (counts[shape] > 0 && rare[shape] == ofRareShapes) {
                int node = vocabulary.lastNode(shape);
                for (; node != Vocabulary.START && !used[node - 1]; node = vocabulary.parent(node)) {
                    used[node - 1] = true;
                }
            }
        }
        return new Successors(vocabulary.nodes(), vocabulary.tree, used);
    }

    Successors freeGraph() {
        return new Successors(vocabulary.tokens.count() + 1, vocabulary.graph, freeEdges);
    }

    byte[] encode(Vocabulary book) {
        ByteWriter out = new ByteWriter();
        out.writeVarint(freeLines);
        if (counts.length > 0) {
            writeCounts(out);
        }
        if (freeLines > 0) {
            RangeEncoder encoder = new RangeEncoder();
            codeFreeEdges(encoder, book);
            out.writeBytes(encoder.finish());
        }
        return out.toArray();
    }

    /** Plain bytes, since a search reads these for every page: a run of unused shapes, or a count and its mark. */
    private void writeCounts(ByteWriter out) {
        for (int shape = 0; shape < counts.length; ) {
            int run = 0;
            while (shape + run < counts.length && counts[shape + run] == 0) {
                run++;
            }
            if (run > 0) {
                out.writeVarint(0);
                out.writeVarint(run - 1);
            } else {
                out.writeVarint(rare[shape] ? counts[shape] : MAX_RARE + counts[shape]);
            }
            shape += Math.max(run, 1);
        }
    }

    static Census decode(byte[] stored, Vocabulary vocabulary, Vocabulary book, int length)
            throws CorruptArchiveException {
        Census census = new Census(vocabulary);
        ByteReader in = new ByteReader(stored, "the census of a page of records");
        census.freeLines = in.readCount(length, "its free lines");
        int left = length - census.freeLines;
        for (int shape = 0; shape < census.counts.length; shape++) {
            int count = in.readCount(MAX_RARE + (long) length, "the lines of a shape");
            if (count == 0) {
                shape += in.readCount(census.counts.length - shape - 1L, "a run of shapes");
            } else {
                census.rare[shape] = count <= MAX_RARE;
                census.counts[shape] = count <= MAX_RARE ? count : count - MAX_RARE;
                left -= census.counts[shape];
            }
            if (left < 0) {
                throw new CorruptArchiveException("a page of records has more lines than bytes");
            }
        }
        if (census.freeLines > 0) {
            census.codeFreeEdges(new RangeDecoder(stored, in.position()), book);
        }
        return census;
    }

    private void codeFreeEdges(RangeCoder coder, Vocabulary book) {
        ContextMixer mixer = new ContextMixer(coder, 10, 0, false);
        boolean[] reached = new boolean[vocabulary.tokens.count() + 1];
        reached[Vocabulary.START] = true;
        int recent = 0;
        for (int edge = 0; edge < freeEdges.length; edge++) {
            int from = vocabulary.graph.high(edge);
            int to = vocabulary.graph.low(edge) + 1;
            int facts = (edge < book.graph.count() ? 1 : 0) + (reached[from] ? 2 : 0) + (reached[to] ? 4 : 0);
            int used = mixer.plainBit(freeEdges[edge] ? 1 : 0, hash(facts, recent & 3));
            freeEdges[edge] = used == 1;
            reached[to] |= used == 1;
            recent = (recent << 1) | used;
        }
    }
}
