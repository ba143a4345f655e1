package dev.refrain.internal.codec.record;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the shapes of a text's lines, from the text as it is written here or from the census of a page. Shapes are told
 * apart by a hash of 64 bits, and one is spelt out only when it is asked for.
 */
public final class ShapeCounter extends OutputStream {
    /** Lines that agree in this many tokens count as one shape. */
    private static final int MAX_TOKENS = 200;

    /** So many bytes of a line hold that many tokens. */
    private static final int HEAD_BYTES = MAX_TOKENS * LineReader.SLACK;

    private static final int HEAP_PER_SHAPE = 96;
    private static final int MAX_SPELT = 1 << 14;
    private static final String[] NAMES = {
        "", "<number>", "<hex>", "<address>", "<date>", "<time>", "<time>", "<time>", "<time>", "<id>", "<id>", "<id>"
    };

    private final Grammar text;
    private final Budget budget;
    private final LongInterner hashes = new LongInterner();
    private final Map<Integer, String> spelt = new HashMap<>();
    private final byte[] buffer = new byte[4 * HEAD_BYTES];
    private long[] counts = new long[16];

    /** Where the first line of each shape starts, unless it is {@link #spelt}. */
    private long[] offsets = new long[16];

    private int buffered;
    private long position;
    private boolean inLongLine;

    /** Counts for a text, all of which must then be given in order. */
    public ShapeCounter(Grammar text, Budget budget) {
        this.text = text;
        this.budget = budget;
    }

    /** Takes the next text as a page of records that ends a line, and returns true, if that needs no decoding. */
    public boolean addPage(PageParts page) throws IOException {
        if (inLongLine || (buffered > 0 && buffer[buffered - 1] != '\n') || spelt.size() > MAX_SPELT) {
            return false;
        }
        Census census = PageLayout.census(page, budget);
        if (census.freeLines > 0) {
            return false;
        }
        flush();
        StringTable tokens = census.vocabulary.tokens;
        long[] tokenHashes = hashesOf(tokens);
        for (int shape = 0; shape < census.counts.length; shape++) {
            if (census.counts[shape] > 0) {
                int[] path = census.vocabulary.tokensOf(shape);
                if (add(path, 0, path.length, tokenHashes, census.counts[shape], -1)) {
                    spelt.put(hashes.count() - 1, spell(tokens, path, path.length));
                }
            }
        }
        position += page.length();
        return true;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int end = offset + length; offset < end; ) {
            if (inLongLine) {
                inLongLine = bytes[offset++] != '\n';
                position++;
                continue;
            }
            int count = Math.min(end - offset, buffer.length - buffered);
            System.arraycopy(bytes, offset, buffer, buffered, count);
            offset += count;
            buffered += count;
            if (buffered == buffer.length) {
                int whole = buffered;
                while (whole > 0 && buffer[whole - 1] != '\n') {
                    whole--;
                }
                inLongLine = whole == 0;
                countLines(inLongLine ? buffered : whole);
            }
        }
    }

    /** Counts what is waiting, which must end with a line or with the text. */
    @Override
    public void flush() throws IOException {
        countLines(buffered);
    }

    private void countLines(int length) throws IOException {
        Budget.checkInterrupt();
        ParsedText parsed = new ParsedText(buffer, 0, length);
        long[] tokenHashes = hashesOf(parsed.tokens);
        for (int line = 0; line < parsed.lines(); line++) {
            long offset = position + parsed.lineOffsets.get(line);
            add(parsed.unitTokens, parsed.lineUnits.get(line), parsed.lineUnits.get(line + 1), tokenHashes, 1, offset);
        }
        position += length;
        buffered -= length;
        System.arraycopy(buffer, length, buffer, 0, buffered);
    }

    /** A token's hash depends on the name of its field, since that is all that is shown of the kind. */
    private static long[] hashesOf(StringTable tokens) {
        long[] hashes = new long[tokens.count()];
        for (int token = 0; token < hashes.length; token++) {
            hashes[token] = mix(1, NAMES[tokens.kind(token)].hashCode());
            for (int i = tokens.start(token); i < tokens.end(token); i++) {
                hashes[token] = mix(hashes[token], tokens.bytes()[i]);
            }
        }
        return hashes;
    }

    private static long mix(long hash, long value) {
        long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }

    /** Returns whether the shape is new. */
    private boolean add(int[] path, int from, int to, long[] tokenHashes, int lines, long offset) throws IOException {
        long hash = 0;
        for (int i = from; i < Math.min(to, from + MAX_TOKENS); i++) {
            hash = mix(hash, tokenHashes[path[i]]);
        }
        int shape = hashes.intern(hash);
        if (shape == counts.length) {
            budget.requireMemory((long) HEAP_PER_SHAPE * shape, "counting the shapes of these lines");
            counts = Arrays.copyOf(counts, 2 * shape);
            offsets = Arrays.copyOf(offsets, 2 * shape);
        }
        boolean isNew = counts[shape] == 0;
        offsets[shape] = isNew ? offset : offsets[shape];
        counts[shape] += lines;
        return isNew;
    }

    /** The number of shapes. */
    public int shapes() {
        return hashes.count();
    }

    public long lines(int shape) {
        return counts[shape];
    }

    /** A shape's text without its newline, with a name in angle brackets for each field. */
    public String spell(int shape) throws IOException {
        String known = spelt.get(shape);
        if (known != null) {
            return known;
        }
        int length = (int) Math.min(HEAD_BYTES, text.length() - offsets[shape]);
        int end = 0;
        // Most lines are short, and reading further might decode another page.
        for (int read = 0; end == read && read < length; ) {
            int count = Math.min(length - read, read + 256);
            text.read(offsets[shape] + read, buffer, read, count);
            read += count;
            while (end < read && buffer[end] != '\n') {
                end++;
            }
        }
        ParsedText line = new ParsedText(buffer, 0, end);
        return spell(line.tokens, line.unitTokens, line.units);
    }

    private static String spell(StringTable tokens, int[] path, int length) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < Math.min(length, MAX_TOKENS); i++) {
            int token = path[i];
            out.write(tokens.bytes(), tokens.start(token), tokens.length(token) - (tokens.endsLine(token) ? 1 : 0));
            out.writeBytes(NAMES[tokens.kind(token)].getBytes(StandardCharsets.US_ASCII));
        }
        return out.toString(StandardCharsets.UTF_8) + (length > MAX_TOKENS ? "<...>" : "");
    }
}
