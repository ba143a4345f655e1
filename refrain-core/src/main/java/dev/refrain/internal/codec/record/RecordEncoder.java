package dev.refrain.internal.codec.record;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Codes one page: it parses the text, plans the vocabulary, and writes each part. */
final class RecordEncoder {
    private final ParsedText text;
    private final PagePlan plan;
    private final boolean thorough;

    private RecordEncoder(byte[] bytes, Vocabulary book, boolean thorough) {
        text = new ParsedText(bytes, 0, bytes.length);
        plan = PagePlan.of(text, book, thorough ? 4000 : 800);
        this.thorough = thorough;
    }

    static CodedPage encode(byte[] bytes, Vocabulary book, boolean thorough) throws IOException {
        return new RecordEncoder(bytes, book, thorough).parts(book);
    }

    private CodedPage parts(Vocabulary book) throws IOException {
        Ints rare = new Ints();
        Ints others = new Ints();
        for (int line = 0; line < text.lines(); line++) {
            (plan.isRare(line) ? rare : others).add(line);
        }
        byte[] rareLines = rareLines(rare);
        int keyField = KeyChooser.choose(text, plan.vocabulary.tokens, thorough ? 8 : 1);
        byte[] identifiers = IdentifierCoder.encode(renumberIdentifiers(others));
        byte[] lines = lines(others, false, keyField);
        byte[] ranges = ranges(others).encode((identifiers.length + lines.length) / (thorough ? 100 : 50));
        List<byte[]> parts = List.of(
                VocabularyCoder.encode(plan.vocabulary, book),
                plan.census.encode(book),
                ranges,
                rareLines,
                identifiers,
                lines);
        return new CodedPage(parts, plan.vocabulary.tokens.count() - book.tokens.count());
    }

    private ValueRanges ranges(Ints lines) {
        ValueRanges ranges = new ValueRanges();
        StringTable tokens = plan.vocabulary.tokens;
        for (int i = 0; i < lines.size(); i++) {
            for (int unit = text.lineUnits.get(lines.get(i)), end = text.lineUnits.get(lines.get(i) + 1);
                    unit < end;
                    unit++) {
                int kind = tokens.kind(text.unitTokens[unit]);
                if (kind != Fields.NONE && !Fields.isIdentifier(kind)) {
                    ranges.add(kind, text.unitValues[unit]);
                }
            }
        }
        return ranges;
    }

    private byte[] rareLines(Ints lines) throws IOException {
        if (lines.size() == 0) {
            return new byte[0];
        }
        ByteWriter out = new ByteWriter();
        byte[] identifiers = IdentifierCoder.encode(renumberIdentifiers(lines));
        out.writeVarint(identifiers.length);
        out.writeBytes(identifiers);
        int nextLine = 0;
        int nextOffset = 0;
        for (int i = 0; i < lines.size(); i++) {
            int line = lines.get(i);
            out.writeVarint(line - nextLine);
            if (line > nextLine) {
                out.writeVarint(text.lineOffsets.get(line) - nextOffset);
            }
            nextLine = line + 1;
            nextOffset = text.lineOffsets.get(nextLine);
        }
        out.writeBytes(lines(lines, true, 0));
        return out.toArray();
    }

    /** Numbers the identifiers of some lines by their first use in those. */
    private StringTable renumberIdentifiers(Ints lines) {
        StringTable used = new StringTable();
        int[] numbers = new int[text.identifiers.count()];
        Arrays.fill(numbers, -1);
        StringTable tokens = plan.vocabulary.tokens;
        for (int i = 0; i < lines.size() && numbers.length > 0; i++) {
            for (int unit = text.lineUnits.get(lines.get(i)); unit < text.lineUnits.get(lines.get(i) + 1); unit++) {
                if (Fields.isIdentifier(tokens.kind(text.unitTokens[unit]))) {
                    int old = (int) Fields.number(text.unitValues[unit]);
                    if (numbers[old] < 0) {
                        numbers[old] = used.add(text.identifiers, old);
                    }
                    text.unitValues[unit] = Fields.value(numbers[old], 0);
                }
            }
        }
        return used;
    }

    private byte[] lines(Ints lines, boolean rare, int keyField) throws IOException {
        int units = 0;
        for (int i = 0; i < lines.size(); i++) {
            units += text.lineUnits.get(lines.get(i) + 1) - text.lineUnits.get(lines.get(i));
        }
        RangeEncoder encoder = new RangeEncoder();
        LineModel model = new LineModel(encoder, plan.census, rare, new LineModel.Settings(units, keyField, thorough));
        for (int i = 0; i < lines.size(); i++) {
            codeLine(model, lines.get(i));
            if (i % 4096 == 0) {
                Budget.checkInterrupt();
            }
        }
        ByteWriter out = new ByteWriter();
        if (!rare) {
            PageLayout.writeUses(out, model.bytesByKind);
        }
        out.writeVarint(units);
        out.writeVarint(2 * keyField + (thorough ? 1 : 0));
        out.writeBytes(encoder.finish());
        return out.toArray();
    }

    private void codeLine(LineModel model, int line) throws IOException {
        model.beginLine(plan.isListed(line));
        for (int unit = text.lineUnits.get(line), end = text.lineUnits.get(line + 1); unit < end; unit++) {
            model.code(text.unitTokens[unit], text.unitValues[unit]);
        }
    }
}
