package dev.refrain.internal.codec.lz;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.codec.logit.LogitModel;
import dev.refrain.internal.codec.logit.SymbolTree;

/**
 * Codes the parts of a token, for the writer, the reader and the parser's prices alike. Each is coded at the place and in
 * the state that {@link #moveTo} last gave.
 */
final class TokenModel {
    /** The token that is no literal. */
    static final int MATCH = 256;

    static final int LEAST_LENGTH = 2;
    /** How far to either side a {@link TokenState#NEARBY} source may be. */
    static final int NEARBY_BYTES = 16;

    private static final SymbolTree WAYS = SymbolTree.of(new int[] {4, 2, 1, 1, 1, 1, 4, 4});
    private static final int MATCH_NODE = 7;
    private static final int WIDTH_BITS = 5;
    private static final int WIDEST = 26;
    private static final int LEADING_BITS = 3;
    private static final int ALIGNED_BITS = 2;
    private static final int LONG_RUN = 24;
    private static final int COLUMNS = 1 << 12;
    private static final int LEAST_TABLE_BITS = 12;
    private static final int TABLE_SIZES = 8;

    final LineStarts lines;
    final TokenMarks marks;

    private final ColdTokens cold = new ColdTokens();
    private final byte[] text;
    private final SymbolTree alphabet;
    private final int phaseMask;
    private final LogitModel ways;
    private final LogitModel literals;
    private final LogitModel sources;
    private final LogitModel lengths;

    private TokenState state = new TokenState();
    private int at;
    private boolean prepared;
    private int column;
    /** The latest byte with the phase above it, and the latest two. */
    private int order1;

    private int order2;
    /** The byte that the latest distance gives, and above it how the latest tokens have gone. */
    private int expected;

    /** Codes a page's opening. The text need be there only before each token; a decoder's other arguments are ignored. */
    TokenModel(RangeCoder coder, byte[] text, int[] byteCounts, int phaseBits, int tableBits)
            throws CorruptArchiveException {
        this.text = text;
        this.alphabet = SymbolTree.code(coder, byteCounts);
        this.phaseMask = (1 << coder.codeUniform(phaseBits, 4)) - 1;
        this.lines = new LineStarts(text);
        this.marks = new TokenMarks(text.length);
        int wanted = Math.max(LEAST_TABLE_BITS, Math.min(tableBits, bitLength(text.length) + 2));
        int bits = LEAST_TABLE_BITS + coder.codeUniform(wanted - LEAST_TABLE_BITS, TABLE_SIZES);
        this.ways = new LogitModel(bits);
        this.literals = new LogitModel(bits + 1);
        this.sources = new LogitModel(bits);
        this.lengths = new LogitModel(bits + 1);
    }

    void moveTo(int place, TokenState present) {
        at = place;
        state = present;
        prepared = false;
    }

    /** Works out the contexts, unless that has been done since the last move. A tallied token needs none. */
    void prepare() {
        if (prepared) {
            return;
        }
        prepared = true;
        lines.moveTo(at);
        column = lines.column() < COLUMNS ? lines.column() : COLUMNS + (at & phaseMask);
        int last = before(1);
        order1 = (at & phaseMask) << 8 | last;
        order2 = order1 << 8 | before(2);
        int course = course();
        int run = state.run;
        expected = course << 8 | before(state.first);
        ways.select(
                (state.ways & 0xFFF) << 4 | course,
                order2 << 1 | Math.min(run, 1),
                expected,
                column << 2 | Math.min(run, 3));
    }

    /** One of 16 classes of how the latest distance has fared. */
    private int course() {
        if (state.run == 0) {
            return state.way() < TokenState.REPEATS ? 0 : 1;
        }
        int hit = state.hits & 1;
        return state.run < 3 ? 2 * state.run + hit : 6 + 2 * Math.min(4, Integer.bitCount(state.hits & 0xFFE)) + hit;
    }

    /** Whether the literals have gone on for long, and whether the line above ended in this column. */
    int flatContext() {
        lines.moveTo(at);
        return (state.run >= LONG_RUN ? 2 : 0) + (lines.column() + 1 == lines.distanceUp(1) ? 1 : 0);
    }

    /** Codes a literal, or {@link #MATCH}. */
    int codeToken(RangeCoder coder, int known) {
        return state.isCold() ? cold.code(coder, this, text[at - 1] & 0xFF, known) : codeInFull(coder, known);
    }

    int codeInFull(RangeCoder coder, int known) {
        prepare();
        return ways.codeBit(coder, MATCH_NODE, known >> 8) == 1 ? MATCH : codeLiteral(coder, known);
    }

    private int before(int distance) {
        return distance > at ? 0 : text[at - distance] & 0xFF;
    }

    int codeWay(RangeCoder coder, int known) {
        prepare();
        return ways.codeSymbol(coder, WAYS, known);
    }

    private int codeLiteral(RangeCoder coder, int known) {
        literals.select(order1 << 1, order2 << 1, expected << 1, column << 1);
        return literals.codeSymbol(coder, alphabet, known);
    }

    /** The first byte of a {@link TokenState#MARKED} match. */
    int codeFirstByte(RangeCoder coder, int known) {
        literals.select(order1 << 1 | 1, order2 << 1 | 1, expected << 1 | 1, (order2 << 8 | before(3)) << 1 | 1);
        return literals.codeSymbol(coder, alphabet, known);
    }

    int codeRank(RangeCoder coder, int firstByte, int known) {
        int count = bitLength(marks.count(firstByte));
        sources.select(count << 2, firstByte << 2, (firstByte << 11 | order1) << 2, (state.ways & 0xFF) << 2);
        return codeCount(coder, known);
    }

    int codeLinesUp(RangeCoder coder, int known) {
        sources.select(1, order1 << 2 | 1, column << 2 | 1, (state.ways & 0xFF) << 2 | 1);
        return sources.codeNumber(coder, known);
    }

    /** A shift of the latest distance, which is not 0. */
    int codeShift(RangeCoder coder, int known) {
        sources.select(2, order1 << 2 | 2, expected << 2 | 2, Math.min(state.run, 31) << 2 | 2);
        int folded = sources.codeBits(coder, 0, 5, known > 0 ? 2 * known - 2 : -2 * known - 1);
        return (folded & 1) == 0 ? (folded >> 1) + 1 : -(folded >> 1) - 1;
    }

    int codeDistance(RangeCoder coder, int known) {
        int latest = bitLength(state.first) << 4 | (state.ways & 15);
        sources.select(bitLength(at) << 2 | 3, order1 << 2 | 3, column << 2 | 3, latest << 2 | 3);
        return codeCount(coder, known);
    }

    /** A number from 1 of any size: its width, its leading bits, plain bits, and its last bits where there are phases. */
    private int codeCount(RangeCoder coder, int known) {
        int width = sources.codeBits(coder, 0, WIDTH_BITS, bitLength(known) - 1);
        if (width > WIDEST) {
            return Integer.MAX_VALUE;
        }
        int leading = width < 8 ? Math.min(width, LEADING_BITS) : 0;
        int rest = width - leading;
        int value = 1 << leading | sources.codeBits(coder, 40 + 8 * width, leading, known >> rest);
        int aligned = phaseMask == 0 ? 0 : Math.min(rest, ALIGNED_BITS);
        int plain = rest - aligned;
        value = value << plain | coder.codeUniform((known >> aligned) & ((1 << plain) - 1), 1 << plain);
        return value << aligned | sources.codeBits(coder, 32, aligned, known);
    }

    /** Sets the contexts for {@link #codeLength}. Matches that start alike tend to end alike. */
    void startLength(int way, int distance) {
        int start = before(distance) << 16 | before(Math.max(1, distance - 1)) << 8 | before(Math.max(1, distance - 2));
        int sort = way < TokenState.REPEATS ? 0 : way - 3;
        int reach = way < TokenState.REPEATS ? Math.min(state.length, 63) : bitLength(distance);
        lengths.select(
                (reach << 3 | way) << 1 | Math.min(state.run, 1),
                marks.gapAfter(at - distance) << 3 | sort,
                start << 1 | Math.min(sort, 1),
                column << 1 | Math.min(sort, 1));
    }

    int codeLength(RangeCoder coder, int known) {
        return lengths.codeNumber(coder, known - LEAST_LENGTH + 1) + LEAST_LENGTH - 1;
    }
}
