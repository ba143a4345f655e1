package dev.refrain.naive;

import static dev.refrain.naive.NaiveCounts.head;
import static dev.refrain.naive.NaiveNibbles.hash;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A page of matches, from docs/format/matches.md. */
final class NaiveMatches {
    private final List<Integer> recent = new ArrayList<>(List.of(1, 2, 3));
    private final Coder coder;
    private final NaiveCounts runs;
    private final NaiveCounts lengths;
    private final NaiveNibbles highs;
    private final NaiveNibbles lows;
    private final NaiveNibbles reaches;
    private final NaiveNibbles leads;
    private final Tape text;
    private final int pageLength;
    private final Set<String> met;
    private int way = 3;
    private int runClass;
    private int lengthClass;

    NaiveMatches(byte[] part, int pageLength, Set<String> met) {
        this.pageLength = pageLength;
        this.met = met;
        coder = new Coder(part);
        runs = new NaiveCounts(coder, 6, "run", met);
        lengths = new NaiveCounts(coder, 6, "length", met);
        highs = new NaiveNibbles(coder, 6, met);
        lows = new NaiveNibbles(coder, 6, met);
        reaches = new NaiveNibbles(coder, 6, met);
        leads = new NaiveNibbles(coder, 6, met);
        text = new Tape(pageLength);
        met.add("matches");
    }

    byte[] decode() {
        while (text.length() < pageLength) {
            int run = runs.decode(16 * way + runClass, hash(16 * (4 * back(1) + way) + lengthClass, 13));
            for (int i = 0; i < run; i++) {
                literal(i == 0 && way < 3);
            }
            if (text.length() == pageLength) {
                met.add("ends in a run");
                return text.whole();
            }
            match(run);
        }
        met.add("ends in a match");
        return text.whole();
    }

    private int back(int distance) {
        return distance > text.length() ? 0 : text.get(text.length() - distance);
    }

    private void literal(boolean followsRecent) {
        int c = followsRecent ? 256 + back(recent.get(0)) : back(1);
        int f = 256 * c + (followsRecent ? back(1) : back(recent.get(0)));
        int high = highs.decode(c, hash(f, 13));
        text.add(16 * high + lows.decode(16 * c + high, hash(16 * f + high, 13)));
    }

    private void match(int run) {
        int distance = distance(16 * way + head(run));
        way = recent.contains(distance) ? recent.indexOf(distance) : 3;
        met.add("way " + way);
        int reach = way < 3 ? way : 3 + (Coder.width(distance) - 1) / 2;
        int f = 4 * (256 * back(distance) + back(Math.max(1, distance - 1))) + way;
        int length = 2 + lengths.decode(4 * reach + Math.min(run, 3), hash(f, 13));
        text.copy(text.length() - distance, length);
        recent.remove(Math.min(way, 2));
        recent.add(0, distance);
        runClass = head(run);
        lengthClass = head(length - 2);
    }

    private int distance(int c) {
        int reach = reaches.decode(c, 64 * Coder.width(recent.get(0)) + c);
        if (reach < 3) {
            return recent.get(reach);
        }
        int lead = leads.decode(reach);
        int log = 2 * (reach - 3) + (lead >> 3);
        met.add(log < 3 ? "near distance" : log < 20 ? "middling distance" : "far distance");
        return (((8 + lead % 8) << log) >> 3) + (log > 3 ? coder.uniform(1 << (log - 3)) : 0);
    }
}
