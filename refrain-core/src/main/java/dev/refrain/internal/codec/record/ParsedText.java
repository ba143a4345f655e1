package dev.refrain.internal.codec.record;

import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/**
 * Lines cut into units. A unit is a token, which is some text and the kind of the field after it, and that field's
 * value. The tokens of a line are its shape. A last line without a newline is given one.
 */
final class ParsedText {
    static final int MAX_TOKEN = 1024;

    private static final int PLAIN = 0;
    private static final int DIGIT = 1;
    private static final int CAPITAL = 2;
    private static final int SEPARATOR = 3;
    private static final int CLOSER = 4;
    private static final int NEWLINE = 5;
    private static final byte[] ROLES = new byte[256];

    static {
        Arrays.fill(ROLES, '0', '9' + 1, (byte) DIGIT);
        Arrays.fill(ROLES, 'A', 'Z' + 1, (byte) CAPITAL);
        ROLES[','] = ROLES['\t'] = ROLES['|'] = ROLES[';'] = SEPARATOR;
        ROLES['"'] = ROLES[':'] = CLOSER;
        ROLES['\n'] = NEWLINE;
    }

    final StringTable tokens;
    final StringTable identifiers;

    int units;
    int[] unitTokens;
    long[] unitValues;

    /** The first unit and the first byte of each line, and of the line after the last. */
    final Ints lineUnits = new Ints();

    final Ints lineOffsets = new Ints();

    private final StringInterner tokenNumbers = new StringInterner();
    private final StringInterner identifierNumbers = new StringInterner();

    /** The format that each token's last value had. */
    private byte[] formats = new byte[64];

    ParsedText(byte[] text, int from, int to) {
        tokens = tokenNumbers.strings;
        identifiers = identifierNumbers.strings;
        unitTokens = new int[(to - from) / 20 + 16];
        unitValues = new long[unitTokens.length];
        FieldScanner scanner = new FieldScanner(text, to);
        for (int at = from; at < to; ) {
            lineUnits.add(units);
            lineOffsets.add(at - from);
            at = parseLine(text, at, to, scanner);
        }
        lineUnits.add(units);
        lineOffsets.add(to - from);
    }

    int lines() {
        return lineUnits.size() - 1;
    }

    /** The number here of another table's token, or -1. */
    int findToken(StringTable others, int token) {
        return tokenNumbers.find(others, token);
    }

    private int parseLine(byte[] text, int at, int to, FieldScanner scanner) {
        int start = at;
        while (true) {
            int stop = Math.min(to, start + MAX_TOKEN - 1);
            while (at < stop && ROLES[text[at] & 0xFF] == PLAIN) {
                at++;
            }
            if (at == to) {
                byte[] last = Arrays.copyOfRange(text, start, to + 1);
                last[to - start] = '\n';
                addText(last, 0, last.length);
                return to;
            }
            int role = ROLES[text[at] & 0xFF];
            if (role == NEWLINE) {
                addText(text, start, at + 1);
                return at + 1;
            }
            boolean inWord = role == CAPITAL && at > start && text[at - 1] >= 'a';
            if ((role == DIGIT || inWord) && scanner.find(at, start)) {
                addField(text, start, scanner);
                start = at = scanner.end;
                continue;
            }
            boolean cuts = role == SEPARATOR || (role == CLOSER && at + 1 < to && text[at + 1] == ' ');
            if ((cuts && at > start) || at == stop) {
                addText(text, start, at);
                start = at;
            }
            at++;
        }
    }

    private void addText(byte[] text, int from, int to) {
        add(tokenNumbers.intern(text, from, to, Fields.NONE), 0);
    }

    private void addField(byte[] text, int from, FieldScanner field) {
        int token = tokenNumbers.intern(text, from, field.start, field.kind);
        long value = field.value;
        if (Fields.isIdentifier(field.kind)) {
            value = Fields.value(identifierNumbers.intern(text, field.start, field.end, field.kind), 0);
        } else if (field.kind <= Fields.HEX) {
            value = keepFormat(token, field);
        }
        add(token, value);
    }

    /** Gives 100 the width of the 099 before it, so that a padded column has one format. */
    private long keepFormat(int token, FieldScanner field) {
        if (token >= formats.length) {
            formats = Arrays.copyOf(formats, 2 * token);
        }
        int format = Fields.format(field.value);
        int before = formats[token];
        int width = field.end - field.start;
        boolean fits = field.kind == Fields.NUMBER
                ? format == 0 && before == Fields.PADDED + width && field.value > 0
                : format % Fields.CAPITALS == 0 && before == format + width;
        format = fits ? before : format;
        formats[token] = (byte) format;
        return Fields.value(Fields.number(field.value), format);
    }

    private void add(int token, long value) {
        if (units == unitTokens.length) {
            unitTokens = Arrays.copyOf(unitTokens, units + units / 2);
            unitValues = Arrays.copyOf(unitValues, unitTokens.length);
        }
        unitTokens[units] = token;
        unitValues[units++] = value;
    }
}
