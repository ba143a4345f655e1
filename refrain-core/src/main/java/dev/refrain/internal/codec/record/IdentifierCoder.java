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
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Stores a page's distinct identifiers. One that resembles a recent one is coded by how it differs. The digits of the
 * other hexadecimal ones are packed two to a byte, where a search can look for them without decoding anything.
 */
final class IdentifierCoder {
    private static final byte[] DIGITS =
            "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] VALUES = new byte[128];
    private static final int[] RADIXES = {16, 16, 10, 36, 36, 62};
    private static final int SMALL_HEX = 0;
    private static final int CAPITAL_HEX = 1;
    private static final int DECIMAL = 2;
    private static final int SMALL_WORD = 3;
    private static final int CAPITAL_WORD = 4;
    private static final int MIXED_WORD = 5;
    private static final int UUID_DIGITS = 32;
    private static final int RECENT = 16;
    private static final int MAX_LENGTH = FieldScanner.MAX_IDENTIFIER;

    static {
        for (int i = 0; i < DIGITS.length; i++) {
            VALUES[DIGITS[i]] = (byte) i;
        }
    }

    private final ContextMixer mixer;
    private final boolean encoding;

    /** The digits of the last few identifiers, and their forms: a kind, an alphabet and a number of digits. */
    private final byte[][] recent = new byte[RECENT + 1][MAX_LENGTH];

    private final int[] forms = new int[RECENT + 1];
    private final byte[] spelling = new byte[MAX_LENGTH + 4];
    private byte[] packed;
    private int nibbles;
    private final int nibbleLimit;
    private boolean allPacked = true;
    private int lastWay;

    /** The start of a stored list: its packed digits are {@code nibbles} halves of bytes from {@code offset}. */
    record Header(int count, boolean allPacked, int nibbles, int offset) {
        static Header read(byte[] stored, int length) throws CorruptArchiveException {
            ByteReader in = new ByteReader(stored, "a list of identifiers");
            int count = in.readCount(length, "their number");
            boolean allPacked = in.readCount(1, "their form") == 1;
            int nibbles = in.readCount(2L * in.remaining() - 2, "their digits");
            if ((nibbles + 1) / 2 > in.remaining()) {
                throw new CorruptArchiveException("a list of identifiers ends too soon");
            }
            return new Header(count, allPacked, nibbles, in.position());
        }
    }

    private IdentifierCoder(RangeCoder coder, int count, byte[] packed, int nibbles, int nibbleLimit) {
        mixer = new ContextMixer(coder, Math.min(Fields.bitLength(count) + 8, 16), 0, false);
        encoding = coder instanceof RangeEncoder;
        this.packed = packed;
        this.nibbles = nibbles;
        this.nibbleLimit = nibbleLimit;
    }

    static byte[] encode(StringTable identifiers) throws CorruptArchiveException {
        int count = identifiers.count();
        if (count == 0) {
            return new byte[0];
        }
        RangeEncoder encoder = new RangeEncoder();
        int most = identifiers.start(count);
        IdentifierCoder coder = new IdentifierCoder(encoder, count, new byte[most / 2 + 1], 0, most);
        for (int i = 0; i < count; i++) {
            coder.code(coder.take(identifiers, i));
        }
        ByteWriter out = new ByteWriter();
        out.writeVarint(count);
        out.writeVarint(coder.allPacked ? 1 : 0);
        out.writeVarint(coder.nibbles);
        out.writeBytes(coder.packed, 0, (coder.nibbles + 1) / 2);
        out.writeBytes(encoder.finish());
        return out.toArray();
    }

    /** Reads the identifiers of a text of {@code length} bytes. */
    static StringTable decode(byte[] stored, int length, Budget budget) throws IOException {
        StringTable identifiers = new StringTable();
        if (stored.length == 0) {
            return identifiers;
        }
        Header header = Header.read(stored, length);
        budget.requireMemory(2L * length + 10L * header.count, "a page of records");
        RangeDecoder decoder = new RangeDecoder(stored, header.offset + (header.nibbles + 1) / 2);
        int first = 2 * header.offset;
        IdentifierCoder coder = new IdentifierCoder(decoder, header.count, stored, first, first + header.nibbles);
        for (int i = 0; i < header.count; i++) {
            coder.code(0);
            coder.give(identifiers);
            if (identifiers.end(i) > length) {
                throw new CorruptArchiveException("a page of records has more identifiers than text");
            }
        }
        return identifiers;
    }

    /** Half of a byte, of which the high one comes first. */
    static byte nibble(byte[] bytes, int index) {
        return (byte) ((bytes[index >> 1] >> (4 * (~index & 1))) & 15);
    }

    private static int alphabetOf(int form) {
        return (form >> 7) & 7;
    }

    private static int lengthOf(int form) {
        return (form & 127) + 1;
    }

    /** Puts an identifier's digits in the first of the recent ones, and returns its form. */
    private int take(StringTable identifiers, int index) {
        byte[] bytes = identifiers.bytes();
        byte[] digits = recent[0];
        int length = 0;
        int seen = 0;
        for (int i = identifiers.start(index), end = identifiers.end(index); i < end; i++) {
            digits[length] = VALUES[bytes[i]];
            seen |= FieldScanner.classOf(bytes[i]);
            length += bytes[i] == '-' ? 0 : 1;
        }
        int kind = identifiers.kind(index);
        boolean capitals = (seen & FieldScanner.CAPITAL) != 0;
        int alphabet;
        if (kind == Fields.WORD_ID) {
            alphabet = !capitals ? SMALL_WORD : (seen & FieldScanner.SMALL) != 0 ? MIXED_WORD : CAPITAL_WORD;
        } else {
            alphabet = capitals ? CAPITAL_HEX : seen == FieldScanner.DIGIT ? DECIMAL : SMALL_HEX;
        }
        for (int i = 0; i < length && (alphabet == CAPITAL_HEX || alphabet == CAPITAL_WORD); i++) {
            digits[i] = (byte) (digits[i] >= 36 ? digits[i] - 26 : digits[i]);
        }
        return ((kind - Fields.UUID) << 10) | (alphabet << 7) | (length - 1);
    }

    /** Adds the identifier just coded to a list. */
    private void give(StringTable identifiers) {
        byte[] digits = recent[1];
        int kind = Fields.UUID + (forms[1] >> 10);
        int alphabet = alphabetOf(forms[1]);
        int count = lengthOf(forms[1]);
        for (int i = 0; i < count; i++) {
            spelling[i] = DIGITS[digits[i]];
        }
        for (int i = 0; i < count && (alphabet == CAPITAL_HEX || alphabet == CAPITAL_WORD); i++) {
            spelling[i] = (byte) (spelling[i] >= 'a' ? spelling[i] - 32 : spelling[i]);
        }
        for (int dash = 20; dash >= 8 && kind == Fields.UUID; dash -= 4) {
            System.arraycopy(spelling, dash, spelling, dash + 1, count++ - dash);
            spelling[dash] = '-';
        }
        identifiers.add(spelling, 0, count, kind);
    }

    private void code(int form) throws CorruptArchiveException {
        int way = encoding ? likest(form) : 0;
        mixer.contexts(hash(forms[1], lastWay), hash(forms[1], forms[2]));
        way = !mixer.flag(way > 0, -1, 0) ? 0 : 1 + mixer.index(way - 1, RECENT, 1);
        if (way > 0) {
            form = forms[way];
        } else {
            form = mixer.flag(form == forms[1], -2, 0) ? forms[1] : mixer.index(form, 3 << 10, 2);
        }
        if (alphabetOf(form) >= RADIXES.length || (form >> 10 == 0 && lengthOf(form) != UUID_DIGITS)) {
            throw new CorruptArchiveException("a page of records has an identifier of no known form");
        }
        if (way > 0) {
            codeLike(recent[way], form);
        } else if (alphabetOf(form) <= CAPITAL_HEX) {
            pack(lengthOf(form));
        } else {
            codeUnlike(form);
        }
        allPacked &= way == 0 && alphabetOf(form) <= CAPITAL_HEX;
        lastWay = way;
        forms[0] = form;
        // The one that was copied from gives up its place, so that several series can run side by side.
        int dropped = way > 0 ? way : RECENT;
        byte[] spare = recent[dropped];
        System.arraycopy(recent, 0, recent, 1, dropped);
        System.arraycopy(forms, 0, forms, 1, dropped);
        recent[0] = spare;
    }

    /** The recent identifier that shares most digits with the new one, if that is more than chance would give. */
    private int likest(int form) {
        byte[] digits = recent[0];
        int length = lengthOf(form);
        int best = 0;
        int most = length / 4 + 3;
        for (int way = 1; way <= RECENT; way++) {
            byte[] other = recent[way];
            if (forms[way] == form && length > 4 && (sharesTwo(other, 0) || sharesTwo(other, length - 2))) {
                int shared = 0;
                for (int i = 0; i < length; i++) {
                    shared += digits[i] == other[i] ? 1 : 0;
                }
                if (shared > most) {
                    most = shared;
                    best = way;
                }
            }
        }
        return best;
    }

    private boolean sharesTwo(byte[] other, int at) {
        return ((recent[0][at] ^ other[at]) | (recent[0][at + 1] ^ other[at + 1])) == 0;
    }

    private void pack(int length) throws CorruptArchiveException {
        if (length > nibbleLimit - nibbles) {
            throw new CorruptArchiveException("a list of identifiers ends too soon");
        }
        byte[] digits = recent[0];
        for (int i = 0, at = nibbles; i < length && encoding; i++, at++) {
            packed[at >> 1] |= (byte) (digits[i] << (4 * (~at & 1)));
        }
        for (int i = 0, at = nibbles; i < length && !encoding; i++, at++) {
            digits[i] = nibble(packed, at);
        }
        nibbles += length;
    }

    /** Only the first digit is modelled, since it is often a mark or has few values. */
    private void codeUnlike(int form) {
        byte[] digits = recent[0];
        int radix = RADIXES[alphabetOf(form)];
        mixer.contexts(hash(form, -1), hash(radix, -1));
        digits[0] = (byte) mixer.index(digits[0], radix, 3);
        for (int i = 1; i < lengthOf(form); i++) {
            digits[i] = (byte) mixer.coder.codeUniform(digits[i], radix);
        }
    }

    private void codeLike(byte[] model, int form) {
        byte[] digits = recent[0];
        int radix = RADIXES[alphabetOf(form)];
        int length = lengthOf(form);
        int last = length - 1;
        boolean follows = Arrays.equals(digits, 0, last, model, 0, last) && digits[last] == model[last] + 1;
        mixer.contexts(hash(form, model[last]), hash(form, lastWay));
        if (model[last] + 1 < radix && mixer.flag(follows, -1, 4)) {
            System.arraycopy(model, 0, digits, 0, length);
            digits[last]++;
            return;
        }
        int changes = 0;
        for (int i = 0; i < length; i++) {
            int where = hash(form, i);
            int next = i < last ? model[i + 1] : 0;
            mixer.contexts(hash(where, changes & 3), hash(where, (model[i] << 8) | next));
            int step = Math.floorMod(digits[i] - model[i], radix);
            step = !mixer.flag(step != 0, -1, 5) ? 0 : 1 + mixer.index(step - 1, radix - 1, 6);
            digits[i] = (byte) ((model[i] + step) % radix);
            changes = (changes << 1) | (step != 0 ? 1 : 0);
        }
    }
}
