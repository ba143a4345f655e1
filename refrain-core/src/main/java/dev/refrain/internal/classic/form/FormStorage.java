package dev.refrain.internal.classic.form;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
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

    private static final int MOST_ITEMS = (1 << 29) - 1;

    /** The plain fields of part 0. The flag says that rules have counts, or that the last phrase lacks its byte. */
    private record Shape(int kind, boolean flag, int items, int rules) {
        static Shape of(Form form) {
            if (form instanceof Form.Runs runs) {
                return new Shape(RUNS, false, runs.bytes().length, 0);
            }
            if (form instanceof Form.Factors factors) {
                return new Shape(FACTORS, false, factors.sources().length, 0);
            }
            if (form instanceof Form.Phrases phrases) {
                int count = phrases.parents().length;
                return new Shape(PHRASES, phrases.bytes().length < count, count, 0);
            }
            if (form instanceof Form.Codes codes) {
                return new Shape(CODES, false, codes.codes().length, 0);
            }
            Rules rules = ((Form.Productions) form).rules();
            return new Shape(PRODUCTIONS, hasRepeats(rules), rules.items(), rules.count());
        }

        static Shape read(ByteReader fields) throws CorruptArchiveException {
            long room = MOST_ITEMS_PER_BYTE * fields.remaining();
            int tag = fields.readCount(2 * PRODUCTIONS + 1, "its kind of form");
            int kind = tag / 2;
            int items = fields.readCount(Math.min(MOST_ITEMS, room), "its items");
            if (tag % 2 == 1 && kind != PRODUCTIONS && (kind != PHRASES || items == 0)) {
                throw new CorruptArchiveException(
                        "the volume gives " + tag + " for its kind of form, which is unknown");
            }
            int rules = kind == PRODUCTIONS ? fields.readCount(items + 1L, "its rules") : 0;
            if (kind == PRODUCTIONS && rules == 0) {
                throw new CorruptArchiveException("the volume has no start rule");
            }
            return new Shape(kind, tag % 2 == 1, items, rules);
        }

        void write(ByteWriter part) throws LimitExceededException {
            if (items > MOST_ITEMS) {
                throw new LimitExceededException(
                        "the result has " + items + " items, but a volume holds under 2^29; use the scheme phrasebook");
            }
            part.writeByte(2 * kind + (flag ? 1 : 0));
            part.writeVarint(items);
            if (kind == PRODUCTIONS) {
                part.writeVarint(rules);
            }
        }

        /** The form, its model, and the tables by which it is measured and expanded. */
        long heapBytes() {
            return switch (kind) {
                case RUNS -> 9L * items;
                case FACTORS -> 16L * items;
                case PRODUCTIONS -> (flag ? 12L : 4L) * items + (SymbolModel.BYTES_PER_SYMBOL + 12L) * rules;
                default -> (SymbolModel.BYTES_PER_SYMBOL + 5L) * items;
            };
        }

        Form blankSequence() {
            return switch (kind) {
                case RUNS -> new Form.Runs(new byte[items], new long[items]);
                case FACTORS -> new Form.Factors(new long[items], new long[items]);
                case PHRASES -> new Form.Phrases(new int[items], new byte[flag ? items - 1 : items]);
                default -> new Form.Codes(new int[items]);
            };
        }
    }

    private FormStorage() {}

    /** Refuses a form that could not be read back within the budget, which is about what writing it takes. */
    static void requireMemory(Form form, Budget budget) throws LimitExceededException {
        budget.requireMemory(Shape.of(form).heapBytes(), "storing the result");
    }

    static List<byte[]> encode(Form form) throws IOException {
        Shape shape = Shape.of(form);
        ByteWriter part = new ByteWriter();
        shape.write(part);
        RangeEncoder coder = new RangeEncoder();
        if (form instanceof Form.Productions productions) {
            int[] order = productions.rules().postOrder(true);
            Rules stored = productions.rules().select(order);
            new RulesCoder(coder, shape.rules(), shape.flag()).encode(stored);
            part.writeBytes(coder.finish());
            return List.of(part.toArray(), RuleOrder.encode(stored, order));
        }
        codeSequence(coder, form);
        part.writeBytes(coder.finish());
        return List.of(part.toArray());
    }

    /** A form whose text has the header's length. Rules come in the stored order. */
    static Form decode(Volume volume, Budget budget) throws IOException {
        if (volume.partCount() == 0) {
            throw new CorruptArchiveException("the volume has no parts");
        }
        byte[] part = volume.part(0);
        ByteReader fields = new ByteReader(part, "the volume");
        Shape shape = Shape.read(fields);
        int parts = shape.kind() == PRODUCTIONS ? 2 : 1;
        if (volume.partCount() != parts) {
            throw new CorruptArchiveException("the volume has " + volume.partCount() + " parts instead of " + parts);
        }
        budget.requireMemory(shape.heapBytes(), "reading the volume");
        RangeDecoder coder = new RangeDecoder(part, fields.position());
        Form form;
        if (shape.kind() == PRODUCTIONS) {
            form = new Form.Productions(new RulesCoder(coder, shape.rules(), shape.flag()).decode(shape.items()));
        } else {
            form = shape.blankSequence();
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
}
