package dev.refrain.internal.codec.lz;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Meter;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest tokens for each stretch of text at the model's present prices. It keeps a few paths to each place,
 * which differ in their latest distance, and drops a path once another has got further for less. So its work grows with
 * the tokens and not with the bytes.
 */
final class OptimalParser {
    /** A match this long is taken at once. */
    static final int LONG_MATCH = 1 << 10;

    private static final int STRETCH = 1 << 11;
    /** A stretch this long ends where all paths meet, so that the prices stay fresh. */
    private static final int LEAST_STRETCH = 64;
    /** A path is dropped that is this much dearer than the cheapest to its place. */
    private static final int WIDEST_MARGIN = 8 * Meter.BIT;

    /** After this many literals in a row the marks are not worth their cache misses, and the chains are left to find a match. */
    private static final int BARREN_RUN = 32;

    private static final int UNKNOWN = -1;

    /** The end of a path. */
    private static final class Arrival {
        final TokenState state = new TokenState();
        int price;
        /** The index of the arrival that the last token left from. */
        int from;
    }

    private final byte[] text;
    private final ParseEffort effort;
    private final int paths;
    private final int limit;
    private final MatchChains chains;
    private final TokenWriter writer;
    private final TokenModel model;
    private final Meter meter = new Meter();
    /** For each offset in the stretch, room for {@link #paths} arrivals, the cheapest first. */
    private final Arrival[] arrivals;

    private final int[] arrivalCounts = new int[STRETCH + LONG_MATCH + 1];
    private final BitSet reached = new BitSet(arrivalCounts.length);
    private final Ints path = new Ints();
    private int start;

    /** The arrival that is being left, its place, and its price with that of saying that a match follows. */
    private int leaving;

    private int at;
    private int matchPrice;
    private int longLength;
    private int longDistance;
    private int longWay;

    private OptimalParser(byte[] text, ParseEffort effort) throws IOException {
        this.text = text;
        this.effort = effort;
        this.paths = effort.paths();
        this.limit = text.length - MatchChains.MARGIN;
        this.chains = new MatchChains(text);
        this.writer = new TokenWriter(text, effort.tableBits());
        this.model = writer.model;
        this.arrivals = new Arrival[arrivalCounts.length * paths];
        for (int index = 0; index < arrivals.length; index++) {
            arrivals[index] = new Arrival();
        }
    }

    static byte[] write(byte[] text, ParseEffort effort) throws IOException {
        OptimalParser parser = new OptimalParser(text, effort);
        while (parser.start < parser.limit) {
            Budget.checkInterrupt();
            parser.parseStretch();
        }
        return parser.writer.finish();
    }

    private void parseStretch() {
        arrivals[0].state.copy(writer.state);
        arrivals[0].price = 0;
        arrivalCounts[0] = 1;
        longLength = 0;
        int offset = 0;
        while (true) {
            leave(offset);
            if (longLength != 0) {
                break;
            }
            offset = reached.nextSetBit(offset + 1);
            boolean pathsMeet = reached.length() == offset + 1;
            if (offset >= STRETCH || start + offset >= limit || (pathsMeet && offset >= LEAST_STRETCH)) {
                offset = start + offset >= limit || pathsMeet ? offset : cheapestAfter(offset - 1);
                break;
            }
        }
        writePath(offset * paths);
        start += offset;
        if (longLength != 0) {
            writer.addMatch(start, longWay, longDistance, longLength);
            start += longLength;
        }
        for (int used = reached.nextSetBit(0); used >= 0; used = reached.nextSetBit(used + 1)) {
            arrivalCounts[used] = 0;
        }
        reached.clear();
    }

    /** The further offset that is cheapest to reach, or -1. */
    private int cheapestAfter(int offset) {
        int cheapest = -1;
        int least = Integer.MAX_VALUE;
        for (int next = reached.nextSetBit(offset + 1); next >= 0; next = reached.nextSetBit(next + 1)) {
            int price = arrivals[next * paths].price;
            if (price <= least) {
                least = price;
                cheapest = next;
            }
        }
        return cheapest;
    }

    private void leave(int offset) {
        int ahead = cheapestAfter(offset);
        int priceAhead = ahead < 0 ? Integer.MAX_VALUE / 2 : arrivals[ahead * paths].price;
        int dearest =
                Math.min(priceAhead + effort.slackBits() * Meter.BIT, arrivals[offset * paths].price + WIDEST_MARGIN);
        at = start + offset;
        for (int rank = 0; rank < arrivalCounts[offset] && longLength == 0; rank++) {
            leaving = offset * paths + rank;
            Arrival from = arrivals[leaving];
            if (from.price >= dearest) {
                break;
            }
            model.moveTo(at, from.state);
            matchPrice = UNKNOWN;
            int longest = offerRepeats(from.state);
            if (rank == 0) {
                offerNewSources(from.state, longest);
            } else {
                // Only the cheapest path is written, and its distances are others.
                longLength = 0;
            }
            model.codeToken(meter, text[at] & 0xFF);
            Arrival to = admit(offset + 1, from.price + meter.take(), from.state.first);
            if (to != null) {
                to.state.copy(from.state);
                to.state.addLiteral(text, at);
            }
        }
    }

    private int offerRepeats(TokenState state) {
        int longest = 1;
        for (int age = 0; age < TokenState.REPEATS; age++) {
            int distance = state.distance(age);
            if (startsAlike(distance)) {
                int length = chains.length(at, distance);
                longest = Math.max(longest, length);
                offerMatch(age, sourcePrice(state, age, distance), distance, length);
            }
        }
        return longest;
    }

    private boolean startsAlike(int distance) {
        return distance <= at && text[at - distance] == text[at] && text[at + 1 - distance] == text[at + 1];
    }

    private void offerNewSources(TokenState state, int repeated) {
        model.prepare();
        int longest = repeated;
        for (int lines = 1; lines <= effort.offers(); lines++) {
            int distance = model.lines.distanceUp(lines);
            if (distance > 0 && startsAlike(distance)) {
                longest = offerIfLonger(state, distance, longest);
            }
        }
        MarkIndex marks = writer.markIndex;
        int mark = state.run < BARREN_RUN ? marks.latestLike(at) : 0;
        for (int left = effort.depth() / 4 + 1; left > 0 && mark != 0 && at + longest < text.length; left--) {
            int source = marks.place(mark);
            if (text[source + longest] == text[at + longest]) {
                longest = offerIfLonger(state, at - source, longest);
            }
            mark = marks.earlier(mark);
        }
        int found = chains.search(at, longest, effort.depth());
        for (int index = Math.max(0, found - effort.offers()); index < found; index++) {
            offerNew(state, chains.distances[index], chains.lengths[index]);
        }
    }

    private int offerIfLonger(TokenState state, int distance, int longest) {
        int length = chains.length(at, distance);
        if (length <= longest) {
            return longest;
        }
        offerNew(state, distance, length);
        return length;
    }

    /** Offers a match in the cheapest of the ways that can name its source. */
    private void offerNew(TokenState state, int distance, int length) {
        int way = model.marks.has(at - distance) ? TokenState.MARKED : TokenState.STATED;
        int price = sourcePrice(state, way, distance);
        if (distance != state.first && Math.abs(distance - state.first) <= TokenModel.NEARBY_BYTES) {
            int nearby = sourcePrice(state, TokenState.NEARBY, distance);
            way = nearby < price ? TokenState.NEARBY : way;
            price = Math.min(price, nearby);
        }
        if (model.lines.linesUp(distance) > 0) {
            int above = sourcePrice(state, TokenState.ABOVE, distance);
            way = above < price ? TokenState.ABOVE : way;
            price = Math.min(price, above);
        }
        offerMatch(way, price, distance, length);
    }

    private int sourcePrice(TokenState state, int way, int distance) {
        if (matchPrice == UNKNOWN) {
            model.codeToken(meter, TokenModel.MATCH);
            matchPrice = arrivals[leaving].price + meter.take();
        }
        writer.codeSource(meter, at, state, way, distance);
        return matchPrice + meter.take();
    }

    private void offerMatch(int way, int price, int distance, int whole) {
        if (whole >= LONG_MATCH) {
            if (whole > longLength) {
                longLength = whole;
                longDistance = distance;
                longWay = way;
            }
            return;
        }
        model.startLength(way, distance);
        for (int length = Math.max(TokenModel.LEAST_LENGTH, whole - effort.cut()); length <= whole; length++) {
            offerLength(way, price, distance, length);
        }
        int gap = model.marks.gapAfter(at - distance);
        if (gap < whole - effort.cut()) {
            offerLength(way, price, distance, gap);
        }
    }

    private void offerLength(int way, int price, int distance, int length) {
        int offset = at - start + length;
        if (arrivalCounts[offset] == paths && price >= arrivals[(offset + 1) * paths - 1].price) {
            return;
        }
        model.codeLength(meter, length);
        Arrival to = admit(offset, price + meter.take(), distance);
        if (to != null) {
            to.state.afterMatch(arrivals[leaving].state, way, distance, length);
        }
    }

    /** Makes room for a path, unless it is dearer than all others to its place or than one with its latest distance. */
    private @Nullable Arrival admit(int offset, int price, int distance) {
        int first = offset * paths;
        int end = first + arrivalCounts[offset];
        int index = first;
        while (index < end && arrivals[index].state.first != distance) {
            index++;
        }
        if (index == first + paths) {
            index--;
        }
        if (index == end) {
            arrivalCounts[offset]++;
            reached.set(offset);
        } else if (arrivals[index].price <= price) {
            return null;
        }
        Arrival arrival = arrivals[index];
        for (; index > first && arrivals[index - 1].price > price; index--) {
            arrivals[index] = arrivals[index - 1];
        }
        arrivals[index] = arrival;
        arrival.price = price;
        arrival.from = leaving;
        return arrival;
    }

    private void writePath(int last) {
        for (int index = last; index > 0; index = arrivals[index].from) {
            if (arrivals[index].state.run == 0) {
                path.add(index);
            }
        }
        while (path.size() > 0) {
            int index = path.pop();
            TokenState state = arrivals[index].state;
            writer.addMatch(start + index / paths - state.length, state.way(), state.first, state.length);
        }
        writer.addLiterals(start + last / paths);
    }
}
