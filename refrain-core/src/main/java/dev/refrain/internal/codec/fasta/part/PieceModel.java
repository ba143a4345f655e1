package dev.refrain.internal.codec.fasta.part;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes a page of pieces. A copy's diagonal is given, where it can be, by reference to a recent one. */
public final class PieceModel {
    public static final int RECENT = 16;
    public static final int MAX_SHIFT = 1 << 12;

    private static final int SUBSTITUTE = 0;
    private static final int RESUME = 1;
    private static final int RETURN = 2;
    private static final int SHIFT = 3;
    private static final int JUMP = 4;
    private static final int BASES = 5;
    private static final int RUN = 6;
    private static final int MOVES = 7;
    private static final int PACES = 16;
    private static final int SIZES = 4;
    private static final int COUNTED_LENGTHS = 4;
    private static final int CHANGE_BITS = 5;

    private final RangeCoder coder;
    private final ResidueAlphabet alphabet;
    private final long[] recent = new long[RECENT];
    private final BitModel moves = new BitModel(MOVES * SIZES * PACES * 8, 255);
    private final BitModel changes = new BitModel(3 * SIZES * 4, 1023);
    private final BitModel ranks = new BitModel(2 * RECENT, 255);
    private final BitModel flags = new BitModel(6, 255);
    private final BitModel symbols = new BitModel(2 * 128, 255);
    private final BitModel remainders = new BitModel(3 * 3 * SIZES * 4, 1023);
    private final NumberModel shifts = new NumberModel(3, 2);
    private final NumberModel distances = new NumberModel(3, 2);
    private final NumberModel copyLengths = new NumberModel(3 * PACES, 2);
    private final NumberModel baseLengths = new NumberModel(1, 2);
    private final NumberModel runLengths = new NumberModel(3, 8);

    private int lastMove = JUMP;
    private int lastSize;
    private int lastRemainders;

    /** Sixteen times a running mean of the copies' bit lengths: how alike the sequences are here. */
    private int pace;

    /** The symbols since the last copy. */
    private long gap;

    // The piece being coded: set before encoding it, and by decoding it.
    private int kind;
    private long value;
    private long length;

    private PieceModel(RangeCoder coder, ResidueAlphabet alphabet) {
        this.alphabet = alphabet;
        this.coder = coder;
    }

    public static byte[] encode(ScriptPage pieces, ResidueAlphabet alphabet) {
        RangeEncoder coder = new RangeEncoder();
        PieceModel model = new PieceModel(coder, alphabet);
        for (int i = 0; i < pieces.count(); i++) {
            model.kind = pieces.kind(i);
            model.value = pieces.value(i);
            model.length = pieces.length(i);
            model.code(model.cheapestMove(), pieces.start(i));
        }
        return coder.finish();
    }

    /** Decodes a page, and checks that every piece stays within the sequence, the reach and the page's bases. */
    public static ScriptPage decode(byte[] part, FastaDirectory directory, int page) throws CorruptArchiveException {
        RangeDecoder coder = new RangeDecoder(part, 0);
        PieceModel model = new PieceModel(coder, directory.alphabet());
        SizeTable script = directory.script();
        int count = script.count(page, FastaDirectory.PIECES);
        long end = script.start(page + 1, FastaDirectory.SYMBOLS);
        long bases = script.start(page, FastaDirectory.NEW_BASES);
        ScriptPage pieces = new ScriptPage(script.start(page, FastaDirectory.SYMBOLS), count);
        for (int i = 0; i < count; i++) {
            long position = pieces.end();
            model.code(0, position);
            coder.requireInput("a FASTA volume's script");
            if (model.length < 1 || model.length > end - position || !model.isValid(position, directory)) {
                throw new CorruptArchiveException("a FASTA volume's script has an impossible piece at " + position);
            }
            if (model.kind == ScriptPage.BASES) {
                model.value = bases;
                bases += model.length;
            }
            pieces.add(model.kind, model.value, model.length);
        }
        if (pieces.end() != end || bases != script.start(page + 1, FastaDirectory.NEW_BASES)) {
            throw new CorruptArchiveException("a FASTA volume's script does not add up to what its directory says");
        }
        return pieces;
    }

    private boolean isValid(long position, FastaDirectory directory) {
        if (kind >= ScriptPage.BASES) {
            return kind == ScriptPage.BASES || alphabet.isSymbol((int) value);
        }
        if (Diagonal.isReverse(value) && alphabet != ResidueAlphabet.DNA) {
            return false;
        }
        long last = position + length - 1;
        long first = Diagonal.source(value, position);
        long lastSource = Diagonal.source(value, last);
        if (Diagonal.isFar(value)) {
            int source = FarPosition.source(first);
            return source >= 0
                    && source < directory.sources().size()
                    && source == FarPosition.source(lastSource)
                    && FarPosition.offset(Math.max(first, lastSource))
                            < directory.sources().get(source).symbols();
        }
        return value > 0 && first >= 0 && first < position && lastSource >= 0 && last - lastSource <= directory.reach();
    }

    private int cheapestMove() {
        if (kind != ScriptPage.COPY) {
            return kind == ScriptPage.BASES ? BASES : kind == ScriptPage.RUN ? RUN : SUBSTITUTE;
        }
        int rank = nearestRank();
        long shift = Math.abs(Diagonal.shift(recent[rank], value));
        return shift > MAX_SHIFT ? JUMP : shift > 0 ? SHIFT : rank > 0 ? RETURN : RESUME;
    }

    private int nearestRank() {
        int best = 0;
        for (int rank = 1; rank < RECENT; rank++) {
            long shift = Math.abs(Diagonal.shift(recent[rank], value));
            // A later rank costs about as much as three more bits of shift.
            if (shift <= MAX_SHIFT && (shift == 0 || 8 * shift < Math.abs(Diagonal.shift(recent[best], value)))) {
                best = rank;
            }
        }
        return best;
    }

    private void code(int wanted, long position) {
        int move = codeMove(wanted);
        if (move == BASES) {
            kind = ScriptPage.BASES;
            length = baseLengths.code(coder, 0, length - 1) + 1;
            gap += length;
        } else if (move == RUN) {
            kind = ScriptPage.RUN;
            value = symbols.codeTree(coder, lastMove == RUN ? 128 : 0, 7, (int) value);
            length = runLengths.code(coder, value == 'N' ? 0 : value == '-' ? 1 : 2, length - 1) + 1;
            gap += length;
        } else {
            codeCopy(move, position);
            pace += (16 * Math.min(bitLength(length), PACES - 1) - pace) >> 2;
            gap = 0;
        }
        lastMove = move;
        lastSize = Math.min((bitLength(length) + 1) / 3, SIZES - 1);
    }

    private int codeMove(int move) {
        int base = ((lastMove * SIZES + lastSize) * PACES + (pace >> 5)) * 8;
        if (moves.code(coder, base, move == SUBSTITUTE ? 1 : 0) == 1) {
            return SUBSTITUTE;
        }
        if (moves.code(coder, base + 1, move >= BASES ? 1 : 0) == 1) {
            return BASES + moves.code(coder, base + 2, move == RUN ? 1 : 0);
        }
        return RESUME + moves.codeTree(coder, base + 3, 2, move - RESUME);
    }

    private void codeCopy(int move, long position) {
        if (move == SUBSTITUTE) {
            value = recent[0];
            if (alphabet == ResidueAlphabet.DNA) {
                codeBaseChange();
            } else {
                codeAminoAcidChange();
            }
            return;
        }
        kind = ScriptPage.COPY;
        if (move == RESUME) {
            value = recent[0];
        } else if (move == RETURN) {
            value = recent[ranks.codeTree(coder, 0, 4, nearestRank())];
        } else if (move == SHIFT) {
            codeShift();
        } else {
            codeJump(position);
        }
        Diagonal.promote(recent, value);
        length = copyLengths.code(coder, (move == JUMP ? 2 : 1) * PACES + (pace >> 5), length - 1) + 1;
    }

    /** A distance of 0 announces a source in an earlier volume. */
    private void codeJump(long position) {
        boolean reverse = flags.code(coder, (int) (recent[0] & 1), (int) (value & 1)) == 1;
        long source = Diagonal.source(value, position);
        long distance = distances.code(coder, 0, Diagonal.isFar(value) ? 0 : position - source);
        if (distance > 0) {
            source = position - Math.min(distance, position + 1);
        } else {
            long volume = distances.code(coder, 1, FarPosition.source(source));
            long offset = distances.code(coder, 2, FarPosition.offset(source));
            source = FarPosition.of(
                    (int) Math.min(volume, FastaLimits.SOURCES), Math.min(offset, FastaLimits.VOLUME_TEXT));
        }
        value = Diagonal.of(position, source, reverse);
    }

    /** In genes most substitutions fall on the third base of a codon, so the length's remainder by 3 is coded apart. */
    private void codeBaseChange() {
        long thirds = copyLengths.code(coder, pace >> 4, (length - 1) / 3);
        int size = Math.min((bitLength(thirds) + 2) / 3, SIZES - 1);
        int remainder = codeOfThree(remainders, (lastRemainders * SIZES + size) * 2, (int) ((length - 1) % 3));
        kind = 1 + codeOfThree(changes, (remainder * SIZES + size) * 2, kind - 1);
        lastRemainders = lastRemainders % 3 * 3 + remainder;
        length = 3 * Math.min(thirds, FastaLimits.VOLUME_TEXT) + remainder + 1;
    }

    /** Related proteins differ every few residues, and such short lengths are decoded sooner by counting them out. */
    private void codeAminoAcidChange() {
        int counted = 1;
        int base = (pace >> 4) * COUNTED_LENGTHS;
        while (counted < COUNTED_LENGTHS && remainders.code(coder, base + counted, length > counted ? 1 : 0) == 1) {
            counted++;
        }
        long more = counted < COUNTED_LENGTHS ? 0 : copyLengths.code(coder, pace >> 4, length - counted);
        length = counted + Math.min(more, FastaLimits.VOLUME_TEXT);
        int change = changes.codeTree(coder, 0, CHANGE_BITS, kind - 1) + 1;
        kind = Math.min(change, alphabet.codeCount() - 1);
    }

    private int codeOfThree(BitModel model, int base, int choice) {
        return model.code(coder, base, choice == 2 ? 1 : 0) == 1 ? 2 : model.code(coder, base + 1, choice & 1);
    }

    private void codeShift() {
        int rank = ranks.codeTree(coder, RECENT, 4, nearestRank());
        long shift = Diagonal.shift(recent[rank], value);
        boolean afterGap = rank == 0 && gap > 0;
        if (afterGap && flags.code(coder, 2, shift == gap ? 1 : 0) == 1) {
            shift = gap;
        } else {
            int context = rank > 0 ? 2 : afterGap ? 1 : 0;
            boolean negative = flags.code(coder, 3 + context, shift < 0 ? 1 : 0) == 1;
            long size = Math.min(shifts.code(coder, context, Math.abs(shift) - 1), MAX_SHIFT - 1) + 1;
            shift = negative ? -size : size;
        }
        value = Diagonal.shifted(recent[rank], shift);
    }
}
