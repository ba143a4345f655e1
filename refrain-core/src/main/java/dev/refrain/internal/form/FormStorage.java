package dev.refrain.internal.form;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.coding.ByteReader;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.coding.RangeCoder;
import dev.refrain.internal.coding.RangeDecoder;
import dev.refrain.internal.coding.RangeEncoder;
import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.volume.Volume;
import java.io.IOException;
import java.util.List;

/** A form as the parts of a volume, laid out in docs/format/classic.md. */
final class FormStorage {
    private static final int RUNS = 0;
    private static final int FACTORS = 1;
    private static final int PHRASES = 2;
    private static final int CODES = 3;
    private static final int PRODUCTIONS = 4;

    /** Every item takes a coded bit or more, and a byte holds fewer than this many. */
    private static final long MOST_ITEMS_PER_BYTE = 11_400;

    private static final int MOST_ITEMS = 1 << 29;
    private static final String WORK = "reading the volume";

    private FormStorage() {}

    static List<byte[]> encode(Form form) throws IOException {
        ByteWriter part = new ByteWriter();
        RangeEncoder coder = new RangeEncoder();
        if (form instanceof Form.Productions productions) {
            int[] order = productions.rules().postOrder(true);
            Rules stored = productions.rules().select(order);
            writeFields(part, PRODUCTIONS, stored.items(), hasRepeats(stored));
            writeCount(part, stored.count());
            new RulesCoder(coder, stored.count(), hasRepeats(stored)).encode(stored);
            part.writeBytes(coder.finish());
            return List.of(part.toArray(), RuleOrder.encode(stored, order));
        }
        if (form instanceof Form.Runs runs) {
            writeFields(part, RUNS, runs.bytes().length, false);
        } else if (form instanceof Form.Factors factors) {
            writeFields(part, FACTORS, factors.sources().length, false);
        } else if (form instanceof Form.Phrases phrases) {
            writeFields(part, PHRASES, phrases.parents().length, phrases.bytes().length < phrases.parents().length);
        } else {
            writeFields(part, CODES, ((Form.Codes) form).codes().length, false);
        }
        codeSequence(coder, form);
        part.writeBytes(coder.finish());
        return List.of(part.toArray());
    }

    /** A form whose text has the header's length. Rules come in the stored order. */
    static Form decode(Volume volume, Budget budget) throws IOException {
        requireParts(volume, Math.max(1, volume.partCount()));
        byte[] part = volume.part(0);
        ByteReader fields = new ByteReader(part, "the volume");
        int tag = fields.readCount(2 * PRODUCTIONS + 1, "its kind of form");
        int kind = tag / 2;
        boolean flag = tag % 2 == 1;
        int items = fields.readCount(Math.min(MOST_ITEMS, MOST_ITEMS_PER_BYTE * part.length), "its items");
        if (flag && kind != PRODUCTIONS && (kind != PHRASES || items == 0)) {
            throw new CorruptArchiveException("the volume gives " + tag + " for its kind of form, which is unknown");
        }
        requireParts(volume, kind == PRODUCTIONS ? 2 : 1);
        int rules = kind == PRODUCTIONS ? fields.readCount(Math.min(MOST_ITEMS, items + 1), "its rules") : 0;
        RangeDecoder coder = new RangeDecoder(part, fields.position());
        Form form;
        if (kind == PRODUCTIONS) {
            if (rules == 0) {
                throw new CorruptArchiveException("the volume has no start rule");
            }
            budget.requireMemory((flag ? 12L : 4L) * items + (SymbolModel.BYTES_PER_SYMBOL + 24L) * rules, WORK);
            form = new Form.Productions(new RulesCoder(coder, rules, flag).decode(items));
        } else {
            form = blankSequence(kind, items, flag, budget);
            codeSequence(coder, form);
        }
        coder.requireInput("the volume");
        long length = FormLength.of(form);
        if (length != volume.header().length()) {
            throw new CorruptArchiveException("the volume holds " + (length < 0 ? "over 2^62" : length)
                    + " bytes of text, but its header says " + volume.header().length());
        }
        return form;
    }

    private static Form blankSequence(int kind, int items, boolean lacksLastByte, Budget budget) throws IOException {
        long bytesPerItem = kind == RUNS ? 9 : kind == FACTORS ? 16 : SymbolModel.BYTES_PER_SYMBOL + 16;
        budget.requireMemory(bytesPerItem * items, WORK);
        return switch (kind) {
            case RUNS -> new Form.Runs(new byte[items], new long[items]);
            case FACTORS -> new Form.Factors(new long[items], new long[items]);
            case PHRASES -> new Form.Phrases(new int[items], new byte[lacksLastByte ? items - 1 : items]);
            default -> new Form.Codes(new int[items]);
        };
    }

    private static void codeSequence(RangeCoder coder, Form form) throws IOException {
        SequenceCoder sequence = new SequenceCoder(coder);
        if (form instanceof Form.Runs runs) {
            sequence.code(runs);
        } else if (form instanceof Form.Factors factors) {
            sequence.code(factors);
        } else if (form instanceof Form.Phrases phrases) {
            sequence.code(phrases);
        } else {
            sequence.code((Form.Codes) form);
        }
    }

    /** Looks at the counts themselves, so that equal rules are stored alike however they were built. */
    private static boolean hasRepeats(Rules rules) {
        for (int item = 0; rules.hasRepeats() && item < rules.items(); item++) {
            if (rules.repeat(item) > 1) {
                return true;
            }
        }
        return false;
    }

    private static void writeFields(ByteWriter part, int kind, int items, boolean flag) throws IOException {
        part.writeByte(2 * kind + (flag ? 1 : 0));
        writeCount(part, items);
    }

    private static void writeCount(ByteWriter part, int count) throws IOException {
        if (count > MOST_ITEMS) {
            throw new LimitExceededException(
                    "the result has " + count + " items, but a volume holds at most 2^29; use the scheme phrasebook");
        }
        part.writeVarint(count);
    }

    private static void requireParts(Volume volume, int expected) throws CorruptArchiveException {
        if (volume.partCount() != expected) {
            throw new CorruptArchiveException("the volume has " + volume.partCount() + " parts instead of " + expected);
        }
    }
}
