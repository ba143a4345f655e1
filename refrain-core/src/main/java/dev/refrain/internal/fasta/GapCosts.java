package dev.refrain.internal.fasta;

/** What any stretch of a chunk costs if it is not copied: so much for each base, and so much for each other run. */
final class GapCosts {
    private final byte[] chunk;
    private final int baseCost;
    private final int runCost;
    private final int[] before = new int[SequenceEncoder.CHUNK + 1];

    GapCosts(byte[] chunk, int baseCost, int runCost) {
        this.chunk = chunk;
        this.baseCost = baseCost;
        this.runCost = runCost;
    }

    void measure(int length) {
        int total = 0;
        byte previous = 0;
        for (int at = 0; at < length; at++) {
            byte symbol = chunk[at];
            total += Alphabet.isBase(symbol) ? baseCost : symbol == previous ? 0 : runCost;
            before[at + 1] = total;
            previous = symbol;
        }
    }

    int between(int from, int to) {
        boolean startsInRun = from < to && before[from + 1] == before[from];
        return before[to] - before[from] + (startsInRun ? runCost : 0);
    }
}
