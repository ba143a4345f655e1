package dev.refrain.naive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongToIntFunction;

/** One page of a FASTA volume's script, from docs/format/fasta.md. */
final class NaiveScript {
    /** In the order of their codes. */
    static final String BASES = "ACTG";

    /** Each amino acid, in the order of their codes, and what a substitution makes of it. */
    static final List<String> RELATIVES = List.of(
            "ASGVLTEIKRPQDNFMYCHW",
            "CALVSITGKRDFMEPYNQHW",
            "DESNGAKQTPRVLIHFYMCW",
            "EDKQSARNTGVLPHIYFMWC",
            "FLYIVASTGMEKRDHWNQPC",
            "GASNDEKRTVLPQIFHYMWC",
            "HEYNRSAKQDGLFTVPIMWC",
            "IVLAFTMSEYKRDGPNQCHW",
            "KRESAQLNDTGVPIMHYFCW",
            "LIVAMFTSKREYQGPNDCHW",
            "MLVIASKQRFTEGPYNDHCW",
            "NSDGEKRTAQLHVPIYFMCW",
            "PAESKDTGVLQRINMHYFCW",
            "QEKRSADLNTGVPMHIYFWC",
            "RKEAQLSNTGDVPHIMYFCW",
            "SATGEKNDLQRVPIFMHYCW",
            "TSAVLEIKNRDGPQFMYHCW",
            "VILATMESKFGPYQRDNCHW",
            "WYFLGATVESIKQRMDPHNC",
            "YFLVHIAESKQRTGWNDMPC");

    private enum Move {
        RESUME,
        RETURN,
        SHIFT,
        JUMP,
        SUBSTITUTE,
        BASES,
        RUN
    }

    private record Diagonal(boolean otherStrand, long d) {}

    private final List<Diagonal> recent = new ArrayList<>(Collections.nCopies(16, new Diagonal(false, 0)));
    private final Coder coder;
    private final Tape sequence;
    private final Bytes bases;
    private final long reach;
    private final boolean protein;
    private final LongToIntFunction far;
    private Move lastMove = Move.JUMP;
    private int lastSize;
    private int pace;
    private int phase;
    private long gap;

    NaiveScript(Coder coder, Tape sequence, Bytes bases, long reach, boolean protein, LongToIntFunction far) {
        this.protein = protein;
        this.far = far;
        this.coder = coder;
        this.sequence = sequence;
        this.bases = bases;
        this.reach = reach;
    }

    void run(int pieces) {
        for (int i = 0; i < pieces; i++) {
            Move move = move();
            int start = sequence.length();
            switch (move) {
                case BASES -> sequence.add(bases.take(coder.count(2, "bases") + 1));
                case RUN -> repeat();
                case SUBSTITUTE -> substitute();
                default -> {
                    moveToFront(diagonal(move));
                    copy(coder.number(2, "length", move == Move.JUMP, pace >> 5) + 1, 0);
                }
            }
            int length = sequence.length() - start;
            if (move == Move.BASES || move == Move.RUN) {
                gap += length;
            } else {
                gap = 0;
                pace += (16 * Math.min(Coder.width(length), 15) - pace) >> 2;
            }
            lastMove = move;
            lastSize = Math.min((Coder.width(length) + 1) / 3, 3);
        }
    }

    private Move move() {
        List<Object> context = List.of(lastMove, lastSize, pace >> 5);
        if (coder.flag(255, "substitute", context)) {
            return Move.SUBSTITUTE;
        }
        if (coder.flag(255, "uncopied", context)) {
            return coder.flag(255, "run", context) ? Move.RUN : Move.BASES;
        }
        return List.of(Move.RESUME, Move.RETURN, Move.SHIFT, Move.JUMP).get(coder.tree(255, 2, "copy", context));
    }

    private void repeat() {
        int symbol = coder.tree(255, 7, "symbol", lastMove == Move.RUN);
        long length = coder.number(8, "run", symbol == 'N' ? 0 : symbol == '-' ? 1 : 2) + 1;
        sequence.add(symbol);
        sequence.copy(sequence.length() - 1, length - 1);
    }

    private int three(String name, int first, int second) {
        return coder.flag(1023, name, first, second, 0) ? 2 : coder.decode(1023, name, first, second, 1);
    }

    private void substituteResidue() {
        long length = 1;
        while (length < 4 && coder.flag(1023, "longer", pace >> 4, length)) {
            length++;
        }
        length += length == 4 ? coder.number(2, "substituted", pace >> 4) : 0;
        copy(length, Math.min(coder.tree(1023, 5, "change") + 1, 19));
    }

    private void substitute() {
        if (protein) {
            substituteResidue();
            return;
        }
        long thirds = coder.number(2, "substituted", pace >> 4);
        int size = Math.min((Coder.width(thirds) + 2) / 3, 3);
        int remainder = three("remainder", phase, size);
        int change = three("change", remainder, size) + 1;
        phase = phase % 3 * 3 + remainder;
        copy(3 * thirds + remainder + 1, change);
    }

    private Diagonal diagonal(Move move) {
        if (move == Move.RESUME || move == Move.RETURN) {
            return recent.get(move == Move.RESUME ? 0 : coder.tree(255, 4, "return"));
        }
        if (move == Move.JUMP) {
            boolean otherStrand = coder.flag(255, "strand", recent.get(0).otherStrand());
            long distance = coder.number(2, "distance");
            long t = sequence.length();
            long first =
                    distance > 0 ? t - distance : -((coder.number(2, "source") + 1) << 35) + coder.number(2, "offset");
            return new Diagonal(otherStrand, otherStrand ? t + first : t - first);
        }
        int rank = coder.tree(255, 4, "rank");
        int k = rank > 0 ? 2 : gap > 0 ? 1 : 0;
        long shift = gap;
        if (k != 1 || !coder.flag(255, "inserted")) {
            int sign = coder.flag(255, "sign", k) ? -1 : 1;
            shift = sign * (Math.min(coder.number(2, "shift", k), 4095) + 1);
        }
        return new Diagonal(recent.get(rank).otherStrand(), recent.get(rank).d() + shift);
    }

    private void moveToFront(Diagonal diagonal) {
        if (!recent.remove(diagonal)) {
            recent.remove(15);
        }
        recent.add(0, diagonal);
    }

    private void copy(long length, int change) {
        Diagonal diagonal = recent.get(0);
        for (long i = 0; i < length; i++) {
            long t = sequence.length();
            long source = diagonal.otherStrand() ? diagonal.d() - t : t - diagonal.d();
            Bytes.check(source < 0 || t - source <= reach, "a source beyond the reach");
            Bytes.check(!(protein && diagonal.otherStrand()), "protein on the other strand");
            int symbol = source < 0 ? far.applyAsInt(source) : sequence.get(source);
            int paired = "ACGTRYKMBVDH".indexOf(symbol);
            if (diagonal.otherStrand() && paired >= 0) {
                symbol = "TGCAYRMKVBHD".charAt(paired);
            }
            sequence.add(i == 0 ? changed(symbol, change) : symbol);
        }
    }

    private int changed(int symbol, int change) {
        if (protein) {
            return RELATIVES.stream()
                    .filter(row -> row.charAt(0) == symbol)
                    .mapToInt(row -> row.charAt(change))
                    .findAny()
                    .orElse(symbol);
        }
        int code = BASES.indexOf(symbol);
        return code >= 0 ? BASES.charAt(code ^ change) : symbol;
    }
}
