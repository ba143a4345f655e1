package dev.refrain.internal.codec.bases;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.lz.LzKind;
import dev.refrain.internal.codec.match.QuickParser;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages with bases inside other text, such as FASTQ, SAM, GenBank, EMBL and GFA: a frame, the bases, and their scores. */
public final class BasesKind implements PageKind {
    public static final int NUMBER = 10;

    private static final int HEAD = 0;
    private static final int FRAME = 1;
    private static final int BASES = 2;
    private static final int SCORES = 3;

    /** Text suits the kind if one byte in this many is in a run of bases. */
    private static final int LEAST_SHARE = 10;
    /** Scores that a quick parse codes in under this many hundredths of their own model's size have repeats. */
    private static final int REPEATS_PERCENT = 110;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "bases";
    }

    @Override
    public boolean suits(byte[] text, int from, int to) {
        return new StreamSplitter(text, from, to).baseCount() > (to - from) / LEAST_SHARE;
    }

    @Override
    public boolean isSpecial() {
        return true;
    }

    @Override
    public boolean findsRepeats() {
        return true;
    }

    @Override
    public int pageBytes(int level) {
        return MAX_LENGTH / 2;
    }

    @Override
    public int heapPerByte(int level) {
        return 20;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        StreamSplitter streams = new StreamSplitter(text, 0, text.length);
        ByteWriter head = new ByteWriter();
        head.writeVarint(streams.frame.size());
        List<byte[]> parts = new ArrayList<>();
        parts.add(LzKind.write(streams.frame.toArray(), level));
        if (streams.baseCount() > 0) {
            parts.add(StrandWriter.write(streams.bases()));
        }
        if (streams.scores.size() > 0) {
            parts.add(writeScores(streams.scores.toArray(), streams.scoreRuns, level, head));
        }
        parts.add(HEAD, head.toArray());
        return new CodedPage(parts, 0);
    }

    /** A read that is aligned in several places repeats its scores, which only matches can use. */
    private static byte[] writeScores(byte[] scores, Ints runs, int level, ByteWriter head) throws IOException {
        byte[] modelled = ScoreCoder.write(scores, runs);
        boolean repeats =
                level >= 8 || 100L * QuickParser.write(scores).length < (long) REPEATS_PERCENT * modelled.length;
        byte[] matched = repeats ? LzKind.write(scores, level) : modelled;
        head.writeByte(matched.length < modelled.length ? 1 : 0);
        return matched.length < modelled.length ? matched : modelled;
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        budget.requireMemory(3L * page.length(), "a page");
        ByteReader head = new ByteReader(page.part(HEAD), "a page's head");
        int frameLength = head.readCount(2L * page.length(), "the length of its frame");
        StreamJoiner streams = new StreamJoiner(LzKind.read(page.part(FRAME), frameLength, budget), page.length());
        if (streams.baseCount() > 0) {
            streams.fillBases(StrandReader.read(page.part(BASES), streams.baseCount()));
        }
        if (streams.scoreCount() > 0) {
            streams.fillScores(
                    head.readVarint(1, "the coding of its scores") == 1
                            ? LzKind.read(page.part(SCORES), streams.scoreCount(), budget)
                            : ScoreCoder.read(page.part(SCORES), streams.scoreCount(), streams.scoreRuns));
        }
        return streams.text;
    }

    @Override
    public void account(PageParts page, Map<String, Long> bytesByUse, Budget budget) {
        for (int part = 0; part < page.count(); part++) {
            String use = part == BASES ? "bases" : part == SCORES ? "quality scores" : "text around bases";
            bytesByUse.put(use, bytesByUse.getOrDefault(use, 0L) + page.partLength(part));
        }
    }
}
