package dev.refrain.internal.codec.record;

import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/** The encoder's choices for a parsed page: which shapes are listed, which are rare, and the vocabulary that they need. */
final class PagePlan {
    /** A shape's lines must be this many, where the page has too many shapes to list them all. */
    private static final int COMMON = 8;

    private static final int LINES_PER_SHAPE = 24;
    private static final int MAX_LISTED_UNITS = 2048;
    private static final int MAX_WHOLE_BOOK = 1 << 17;
    private static final int MAX_RARE_LINES = 64;

    /** Even a small page may have this many units in rare lines, if they are a small part of it. */
    private static final int SPARE_UNITS = 150;

    final ParsedText text;
    final Vocabulary vocabulary;
    final Census census;

    /** The distinct shape of each line; and for each of those its first line, its lines, and its number or -1. */
    private final int[] lineShapes;

    private final Ints firstLines = new Ints();
    private final Ints counts = new Ints();
    private final int[] listedAs;
    private final int[] commonestFirst;

    /** Plans a page, and renumbers the text's tokens as the vocabulary has them. One unit in {@code rareShare} may be rare. */
    static PagePlan of(ParsedText text, Vocabulary book, int rareShare) {
        PagePlan plan = new PagePlan(text, book, false);
        plan.takeCensus();
        plan.markRare(rareShare);
        return plan;
    }

    /** What later pages may need of a first one. A book is stored twice, so of a large vocabulary it takes what recurs. */
    static Vocabulary book(ParsedText text) {
        boolean isLarge = text.tokens.start(text.tokens.count()) > MAX_WHOLE_BOOK;
        return new PagePlan(text, PageLayout.NO_BOOK, isLarge).vocabulary;
    }

    private PagePlan(ParsedText text, Vocabulary book, boolean onlyCommon) {
        this.text = text;
        lineShapes = new int[text.lines()];
        findShapes();
        commonestFirst = byCount();
        listedAs = new int[counts.size()];
        int least = listsAll() && !onlyCommon ? 1 : COMMON;
        for (int shape = 0; shape < counts.size(); shape++) {
            listedAs[shape] = counts.get(shape) >= least && unitsOf(shape) <= MAX_LISTED_UNITS ? 0 : -1;
        }
        vocabulary = book.copy();
        extendGraph(!onlyCommon);
        for (int shape : commonestFirst) {
            if (listedAs[shape] >= 0) {
                int node = Vocabulary.START;
                for (int unit = firstUnit(shape), end = unit + unitsOf(shape); unit < end; unit++) {
                    node = vocabulary.child(node, text.unitTokens[unit]);
                }
                listedAs[shape] = vocabulary.shapes.intern(node);
            }
        }
        census = new Census(vocabulary);
    }

    boolean isListed(int line) {
        return listedAs[lineShapes[line]] >= 0;
    }

    boolean isRare(int line) {
        return isListed(line) && census.rare[listedAs[lineShapes[line]]];
    }

    private void findShapes() {
        LongInterner hashes = new LongInterner();
        int[] tokens = text.unitTokens;
        for (int line = 0; line < lineShapes.length; line++) {
            int from = text.lineUnits.get(line);
            int to = text.lineUnits.get(line + 1);
            long hash = 0;
            for (int unit = from; unit < to; unit++) {
                hash = (Long.rotateLeft(hash, 23) + tokens[unit] + 1) * 0x9E3779B97F4A7C15L;
            }
            int shape = hashes.intern(hash);
            while (shape < counts.size()
                    && !Arrays.equals(tokens, from, to, tokens, firstUnit(shape), firstUnit(shape) + unitsOf(shape))) {
                shape = hashes.intern(++hash);
            }
            if (shape == counts.size()) {
                firstLines.add(line);
                counts.add(0);
            }
            counts.set(shape, counts.get(shape) + 1);
            lineShapes[line] = shape;
        }
    }

    private int firstUnit(int shape) {
        return text.lineUnits.get(firstLines.get(shape));
    }

    private int unitsOf(int shape) {
        return text.lineUnits.get(firstLines.get(shape) + 1) - firstUnit(shape);
    }

    private int[] byCount() {
        long[] keys = new long[counts.size()];
        for (int shape = 0; shape < keys.length; shape++) {
            keys[shape] = LongInterner.pair(-counts.get(shape), shape);
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (int) keys[i];
        }
        return order;
    }

    private boolean listsAll() {
        long units = 0;
        for (int shape = 0; shape < counts.size(); shape++) {
            units += counts.get(shape) < COMMON ? unitsOf(shape) : 0;
        }
        return units * LINES_PER_SHAPE <= text.units;
    }

    /** Adds edges and tokens in the order in which they are stored: by state, and then by first use. */
    private void extendGraph(boolean withFreeLines) {
        LongInterner edges = new LongInterner();
        for (int shape = 0; shape < listedAs.length; shape++) {
            if (listedAs[shape] < 0 && withFreeLines) {
                addEdges(shape, edges);
            }
        }
        for (int shape : commonestFirst) {
            if (listedAs[shape] >= 0) {
                addEdges(shape, edges);
            }
        }
        int parsed = text.tokens.count();
        Successors graph = Successors.ofAll(parsed + 1, edges);
        int[] numbers = new int[parsed];
        Arrays.fill(numbers, -1);
        Ints parsedStates = new Ints();
        parsedStates.add(Vocabulary.START);
        for (int token = 0; token < vocabulary.tokens.count(); token++) {
            int found = text.findToken(vocabulary.tokens, token);
            parsedStates.add(found < 0 ? -1 : found + 1);
            if (found >= 0) {
                numbers[found] = token;
            }
        }
        for (int state = 0; state < parsedStates.size(); state++) {
            int from = parsedStates.get(state);
            for (int place = 0; from >= 0 && place < graph.count(from); place++) {
                int token = graph.token(from, place);
                if (numbers[token] < 0) {
                    numbers[token] = vocabulary.tokens.add(text.tokens, token);
                    parsedStates.add(token + 1);
                }
                vocabulary.graph.intern(LongInterner.pair(state, numbers[token]));
            }
        }
        for (int unit = 0; unit < text.units; unit++) {
            text.unitTokens[unit] = numbers[text.unitTokens[unit]];
        }
    }

    private void addEdges(int shape, LongInterner edges) {
        int state = Vocabulary.START;
        for (int unit = firstUnit(shape), end = unit + unitsOf(shape); unit < end; unit++) {
            edges.intern(LongInterner.pair(state, text.unitTokens[unit]));
            state = text.unitTokens[unit] + 1;
        }
    }

    private void takeCensus() {
        for (int shape = 0; shape < listedAs.length; shape++) {
            if (listedAs[shape] >= 0) {
                census.counts[listedAs[shape]] = counts.get(shape);
                continue;
            }
            census.freeLines += counts.get(shape);
            int state = Vocabulary.START;
            for (int unit = firstUnit(shape), end = unit + unitsOf(shape); unit < end; unit++) {
                census.freeEdges[vocabulary.graph.find(LongInterner.pair(state, text.unitTokens[unit]))] = true;
                state = text.unitTokens[unit] + 1;
            }
        }
    }

    /** Sets apart the rarest shapes' lines, up to one unit in {@code share}. */
    private void markRare(int share) {
        int lines = MAX_RARE_LINES;
        int units = Math.max(text.units / share, Math.min(text.units / 100, SPARE_UNITS));
        for (int i = commonestFirst.length - 1; i >= 0; i--) {
            int shape = commonestFirst[i];
            int count = counts.get(shape);
            if (listedAs[shape] >= 0 && count <= Math.min(lines, Census.MAX_RARE) && count * unitsOf(shape) <= units) {
                census.rare[listedAs[shape]] = true;
                lines -= count;
                units -= count * unitsOf(shape);
            }
        }
    }
}
