package dev.refrain.internal.codec.match;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Meter;
import dev.refrain.internal.model.grammar.Ints;
import java.io.InterruptedIOException;
import java.util.Arrays;

/** Finds the cheapest way through each stretch of text at the model's present prices, keeping one way to each place. */
public final class CarefulParser {
    private static final int STRETCH = 1 << 11;
    /** A stretch this long ends where all ways meet, so that the prices stay fresh. */
    private static final int LEAST_STRETCH = 64;
    /** A match this long is taken at once. */
    private static final int LONG_MATCH = 128;
    /** A match is tried cut short only by this much. */
    private static final int CUT = 4;
    /** Added to the price of a match, for the time that it takes to read. */
    private static final int STEP_PRICE = Meter.BIT / 2;

    /** No match is sought in this many last bytes, so that a search may look ahead unchecked. */
    private static final int MARGIN = 8;

    /** The cheapest way found to a place. */
    private static final class Arrival {
        /** As the latest match on the way left it. */
        final Trail trail = new Trail();
        /** All before this place, but for the number of the literals that lead up to it. */
        int price;
        /** The literals since that match; and if there are none, its length. */
        int run;

        int length;
    }

    private final byte[] text;
    private final int depth;
    private final int limit;
    private final Chains chains;
    private final MatchWriter writer;
    private final MatchModel model;
    private final Meter meter = new Meter();
    private final Arrival[] arrivals = new Arrival[STRETCH + LONG_MATCH + 1];
    /** What each arrival is judged by: its price with that of the number of its literals so far. */
    private final int[] bids = new int[arrivals.length];

    private final Ints path = new Ints();
    private int start = 1;
    private int reach;
    private int longDistance;

    private CarefulParser(byte[] text, int depth) {
        this.text = text;
        this.depth = depth;
        this.limit = text.length - MARGIN;
        this.chains = new Chains(text, limit);
        this.writer = new MatchWriter(text);
        this.model = writer.model;
        for (int i = 0; i < arrivals.length; i++) {
            arrivals[i] = new Arrival();
        }
    }

    /** Codes a page, trying {@code depth} earlier places at each place. */
    public static byte[] write(byte[] text, int depth) throws InterruptedIOException {
        CarefulParser parser = new CarefulParser(text, depth);
        while (parser.start < parser.limit) {
            Budget.checkInterrupt();
            parser.parseStretch();
        }
        return parser.writer.finish();
    }

    private void parseStretch() {
        arrivals[0].trail.copy(writer.trail);
        arrivals[0].price = 0;
        arrivals[0].run = start - writer.written();
        reach = 0;
        longDistance = 0;
        int offset = 0;
        do {
            leave(offset);
        } while (longDistance == 0 && goesOn(++offset));
        writePath(offset);
        start += offset;
        if (longDistance != 0) {
            int length = Chains.matchLength(text, start, start - longDistance);
            writer.add(start, length, longDistance);
            start += length;
        }
    }

    private boolean goesOn(int offset) {
        boolean waysMeet = offset == reach && arrivals[offset].run == 0;
        return offset < STRETCH && start + offset < limit && !(waysMeet && offset > LEAST_STRETCH);
    }

    /** Offers each way on from a place, unless it finds a long match. */
    private void leave(int offset) {
        Arrival from = arrivals[offset];
        int at = start + offset;
        model.codeRun(meter, from.trail, at - from.run, from.run);
        int price = from.price + meter.take();
        int longest = MatchModel.LEAST_LENGTH - 1;
        for (int age = 0; age < Trail.NEW && longDistance == 0; age++) {
            int source = at - from.trail.distance(age);
            if (source >= 0 && text[source] == text[at] && text[source + 1] == text[at + 1]) {
                longest = Math.max(longest, offerMatch(offset, price, source, 1));
            }
        }
        int source = chains.earlier(at);
        for (int left = depth; left > 0 && source > 0 && longDistance == 0 && at + longest < text.length; left--) {
            if (text[source + longest] == text[at + longest]) {
                longest = Math.max(longest, offerMatch(offset, price, source, longest));
            }
            source = chains.earlier(source);
        }
        offerLiteral(offset);
    }

    private void offerLiteral(int offset) {
        Arrival from = arrivals[offset];
        int at = start + offset;
        model.codeLiteral(meter, from.trail, at, from.run == 0, text[at] & 0xFF);
        int price = from.price + meter.take();
        model.codeRun(meter, from.trail, at - from.run, from.run + 1);
        if (wins(offset + 1, price + meter.take())) {
            Arrival to = arrivals[offset + 1];
            to.trail.copy(from.trail);
            to.price = price;
            to.run = from.run + 1;
        }
    }

    /** Offers the lengths of a match that are over {@code known}, and returns its whole length. */
    private int offerMatch(int offset, int priceBefore, int source, int known) {
        Arrival from = arrivals[offset];
        int at = start + offset;
        int distance = at - source;
        int whole = Chains.matchLength(text, at, source);
        if (whole >= LONG_MATCH) {
            longDistance = distance;
        } else if (whole > known) {
            model.codeDistance(meter, from.trail, from.run, distance);
            int placed = priceBefore + meter.take() + STEP_PRICE;
            for (int length = Math.max(known + 1, whole - CUT); length <= whole; length++) {
                model.codeLength(meter, from.trail, at, from.run, distance, length);
                int price = placed + meter.take();
                // About a bit goes on saying how many literals follow, which a rival that ends in one has counted.
                if (wins(offset + length, price + Meter.BIT)) {
                    Arrival to = arrivals[offset + length];
                    to.trail.follow(from.trail, from.run, distance, length);
                    to.price = price;
                    to.run = 0;
                    to.length = length;
                }
            }
        }
        return whole;
    }

    private boolean wins(int offset, int bid) {
        if (offset > reach) {
            Arrays.fill(bids, reach + 1, offset + 1, Integer.MAX_VALUE);
            reach = offset;
        }
        boolean wins = bid < bids[offset];
        bids[offset] = Math.min(bids[offset], bid);
        return wins;
    }

    private void writePath(int end) {
        for (int offset = end - arrivals[end].run; offset > 0; offset -= arrivals[offset].run) {
            path.add(offset);
            offset -= arrivals[offset].length;
        }
        while (path.size() > 0) {
            int offset = path.pop();
            Arrival arrival = arrivals[offset];
            writer.add(start + offset - arrival.length, arrival.length, arrival.trail.first);
        }
    }
}
