package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Stores what a vocabulary adds to its book: state by state the new edges of the graph, where a token is spelt the first
 * time that an edge leads to it, and then each new shape as a walk along the graph.
 */
final class VocabularyCoder {
    private static final int HEAP_PER_ENTRY = 96;
    private static final int MAX_ENTRIES = PageLayout.MAX_UNITS;

    private final RangeCoder coder;
    private final Vocabulary book;

    /** What is being encoded; a decoder's is empty. */
    private final Vocabulary source;

    private final Vocabulary result;
    private final Sizes sizes;

    /** How much is added. {@code spelling} counts the new tokens' bytes, and one more for each. */
    private record Sizes(int spelling, int edges, int shapes, int steps) {}

    private VocabularyCoder(RangeCoder coder, Vocabulary book, Vocabulary source, Sizes sizes) {
        this.coder = coder;
        this.book = book;
        this.source = source;
        this.sizes = sizes;
        result = book.copy();
    }

    static byte[] encode(Vocabulary vocabulary, Vocabulary book) throws IOException {
        int steps = 0;
        for (int shape = book.shapes.count(); shape < vocabulary.shapes.count(); shape++) {
            steps += vocabulary.tokensOf(shape).length;
        }
        Sizes sizes = new Sizes(
                spelling(vocabulary.tokens) - spelling(book.tokens),
                vocabulary.graph.count() - book.graph.count(),
                vocabulary.shapes.count() - book.shapes.count(),
                steps);
        if (sizes.edges == 0 && sizes.shapes == 0) {
            return new byte[0];
        }
        ByteWriter out = new ByteWriter();
        out.writeVarint(sizes.spelling);
        out.writeVarint(sizes.edges);
        out.writeVarint(sizes.shapes);
        out.writeVarint(sizes.steps);
        RangeEncoder encoder = new RangeEncoder();
        new VocabularyCoder(encoder, book, vocabulary, sizes).code();
        out.writeBytes(encoder.finish());
        return out.toArray();
    }

    /** Reads the additions of a text of {@code length} bytes. */
    static Vocabulary decode(byte[] stored, Vocabulary book, int length, Budget budget) throws IOException {
        if (stored.length == 0) {
            return book;
        }
        ByteReader in = new ByteReader(stored, "a vocabulary of records");
        int most = Math.min(length + 1, MAX_ENTRIES);
        Sizes sizes = new Sizes(
                in.readCount(2L * most, "its text"),
                in.readCount(most, "its edges"),
                in.readCount(most, "its shapes"),
                in.readCount(most, "its steps"));
        budget.requireMemory(
                4L * sizes.spelling + (long) HEAP_PER_ENTRY * sizes.edges + 16L * sizes.steps, "a page of records");
        return new VocabularyCoder(new RangeDecoder(stored, in.position()), book, new Vocabulary(), sizes).code();
    }

    private static int spelling(StringTable tokens) {
        return tokens.start(tokens.count()) + tokens.count();
    }

    private Vocabulary code() throws IOException {
        if (sizes.edges > 0) {
            codeEdges();
        }
        if (sizes.shapes > 0) {
            codeShapes();
        }
        return result;
    }

    private void codeEdges() throws IOException {
        ContextMixer mixer = new ContextMixer(coder, Math.min(Fields.bitLength(sizes.edges) + 6, 20), 4, true);
        Speller speller = null;
        int total = book.graph.count() + sizes.edges;
        int lastTarget = -1;
        for (int state = 0; result.graph.count() < total; state++) {
            if (state > result.tokens.count()) {
                throw damaged();
            }
            if (state > 0 && result.tokens.endsLine(state - 1)) {
                continue;
            }
            int known = state <= book.tokens.count() && book.tokens.count() > 0 ? 1 : 0;
            int kind = state == 0 ? Fields.KINDS : result.tokens.kind(state - 1);
            int head = state == 0 ? 0 : sketch(state - 1, true);
            int tail = state == 0 ? 0 : sketch(state - 1, false);
            int before = -1;
            for (int rank = 0; result.graph.count() < total; rank++) {
                int edge = result.graph.count();
                boolean more = edge < source.graph.count() && source.graph.high(edge) == state;
                int step = Math.min(rank, 3) * 2 + known;
                mixer.contexts(step, hash(before, kind));
                mixer.moreContexts(hash(tail, step), hash(head + lastTarget, step));
                if (!mixer.flag(more, -1, 0)) {
                    break;
                }
                int target = more ? source.graph.low(edge) : 0;
                int count = result.tokens.count();
                if (mixer.flag(target == count, -2, 1)) {
                    speller = spell(speller, target);
                    target = count;
                    before = -2;
                } else {
                    // The tree over token numbers keeps its form while tokens are added.
                    target = mixer.index(target, 1 << Fields.bitLength(book.tokens.count() + sizes.edges), 2);
                    before = target;
                }
                lastTarget = before;
                if (target >= result.tokens.count() || result.graph.intern(LongInterner.pair(state, target)) != edge) {
                    throw damaged();
                }
            }
        }
    }

    private Speller spell(@Nullable Speller begun, int token) throws IOException {
        Speller speller = begun != null ? begun : new Speller(coder, book.tokens, sizes.spelling);
        speller.code(source.tokens, token, result.tokens);
        if (spelling(result.tokens) > spelling(book.tokens) + sizes.spelling) {
            throw damaged();
        }
        return speller;
    }

    /** A hash of a token's kind, and of its first six bytes or its last three. */
    private int sketch(int token, boolean head) {
        StringTable tokens = result.tokens;
        int length = Math.min(tokens.length(token), head ? 6 : 3);
        int from = head ? tokens.start(token) : tokens.end(token) - length;
        int sketch = tokens.kind(token);
        for (int i = from; i < from + length; i++) {
            sketch = hash(sketch, tokens.bytes()[i] & 0xFF);
        }
        return sketch;
    }

    private void codeShapes() throws IOException {
        int bits = Math.min(Fields.bitLength(sizes.steps) + 5, 20);
        ContextMixer mixer = new ContextMixer(coder, bits, SuccessorCoder.SETS, false);
        Successors graph = Successors.ofAll(result.tokens.count() + 1, result.graph);
        SuccessorCoder choices = new SuccessorCoder(graph, mixer);
        int steps = 0;
        for (int shape = book.shapes.count(); shape < book.shapes.count() + sizes.shapes; shape++) {
            int[] path = shape < source.shapes.count() ? source.tokensOf(shape) : new int[0];
            int node = Vocabulary.START;
            int state = Vocabulary.START;
            int second = 0;
            for (int i = 0; state == Vocabulary.START || !result.tokens.endsLine(state - 1); i++) {
                if (graph.count(state) == 0 || steps++ == sizes.steps) {
                    throw damaged();
                }
                int place = 0;
                if (graph.count(state) > 1) {
                    mixer.contexts(hash(state, 0), hash(state, second));
                    place = choices.code(state, i < path.length ? graph.placeOf(state, path[i]) : 0, -1, 0);
                }
                second = state;
                state = graph.token(state, place) + 1;
                node = result.child(node, state - 1);
            }
            if (result.shapes.intern(node) != shape) {
                throw damaged();
            }
        }
    }

    private static CorruptArchiveException damaged() {
        return new CorruptArchiveException("a vocabulary of records contradicts itself");
    }
}
