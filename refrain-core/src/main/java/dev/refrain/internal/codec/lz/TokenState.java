package dev.refrain.internal.codec.lz;

/** What the tokens so far leave behind, from which the next is predicted. */
final class TokenState {
    /** Ways 0 to 3 repeat one of the latest distances. */
    static final int REPEATS = 4;

    /** The source is a few bytes to one side of the latest distance's. */
    static final int NEARBY = 4;
    /** The source is in the same column of an earlier line. */
    static final int ABOVE = 5;
    /** The source is an earlier mark, named by its first byte and its rank among those that have it. */
    static final int MARKED = 6;
    /** The distance is stated. */
    static final int STATED = 7;

    private static final int COLD_RUN = 4;
    private static final int COLD_HITS = 2;

    int first = 1;
    int second = 2;
    int third = 3;
    int fourth = 4;
    /** The literals since the latest match. */
    int run;
    /** A bit for each of those, the latest lowest: whether it was the byte at the latest distance. */
    int hits;
    /** The latest match's length. */
    int length;
    /** Four bits for each of the latest matches, the latest lowest: its way, and 8 if literals led up to it. */
    int ways;

    int distance(int age) {
        return age == 0 ? first : age == 1 ? second : age == 2 ? third : fourth;
    }

    /** Whether the latest distance has stopped telling anything. */
    boolean isCold() {
        return run >= COLD_RUN && Integer.bitCount(hits & 0xFFF) <= COLD_HITS;
    }

    void copy(TokenState other) {
        first = other.first;
        second = other.second;
        third = other.third;
        fourth = other.fourth;
        run = other.run;
        hits = other.hits;
        length = other.length;
        ways = other.ways;
    }

    /** Moves on by the literal at a place. */
    void addLiteral(byte[] text, int at) {
        int expected = first > at ? 0 : text[at - first];
        hits = hits << 1 | (text[at] == expected ? 1 : 0);
        run++;
    }

    /** Becomes what another state, or this one, is after a match. */
    void afterMatch(TokenState before, int way, int distance, int matchLength) {
        fourth = way >= 3 ? before.third : before.fourth;
        third = way >= 2 ? before.second : before.third;
        second = way >= 1 ? before.first : before.second;
        first = distance;
        ways = before.ways << 4 | (before.run > 0 ? 8 : 0) | way;
        run = 0;
        hits = 0;
        length = matchLength;
    }

    /** The latest match's way. */
    int way() {
        return ways & 7;
    }
}
