package dev.refrain.markup.internal;

/** The scratch space with which one thread solves spans. */
final class Worker {
    /** Roughly the heap that one takes, with the cells that it keeps for sharing. */
    static final long BYTES = 4L << 20;

    private final CellBuilder builder = new CellBuilder();
    private final Splits splits = new Splits();
    private final long[][] tokenCells = new long[Style.LIMIT][];

    CellBuilder builder() {
        return builder;
    }

    Splits splits() {
        return splits;
    }

    long[] cellOfToken(int style) {
        if (tokenCells[style] == null) {
            tokenCells[style] = Cell.ofToken(style);
        }
        return tokenCells[style];
    }
}
