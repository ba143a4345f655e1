package dev.refrain.naive;

import static dev.refrain.naive.Coder.width;
import static dev.refrain.naive.NaiveMixer.hash;
import static dev.refrain.naive.NaiveMixer.hash64;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The values in a stream of lines, from docs/format/record-models.md. */
final class NaiveValues {
    private static final int GUESSES = 9;
    private static final int ALL_KEPT = (1 << GUESSES) - 1;

    private static final class Column {
        final int name;
        final int[] credits = new int[GUESSES];
        final int[] wins = new int[GUESSES];
        final int[] costs = new int[6];
        final List<Long> list = new ArrayList<>();
        int kept = ALL_KEPT;
        int echo = 1;
        int base;
        long last;
        long step;
        int lastDifference;
        int visits;
        int plainVisits;
        int plainProbes;
        int spelt;
        int saved;

        Column(int name, int kind) {
            this.name = name;
            base = kind <= 2 ? 0 : 3;
            Arrays.fill(credits, 3);
        }

        void reward(int guess) {
            credits[guess] = Math.min(credits[guess] + 5, 100);
        }

        boolean reviewing() {
            return visits < 128 || visits % 8 == 0;
        }

        boolean keeps(int guess) {
            return (kept >> guess & 1) == 1;
        }
    }

    private record Remembered(int hash, long value, int run) {}

    int repeated;
    int before;

    private final Map<Integer, Column> columns = new HashMap<>();
    private final Map<Integer, Remembered> table = new HashMap<>();
    private final Map<Integer, Long> lastOfClass = new HashMap<>();
    private final Map<Integer, List<Long>> kindLists = new HashMap<>();
    private final long[] guesses = new long[GUESSES];
    private final int[] guessHashes = new int[6];
    private final NaiveLines lines;
    private final NaiveMixer mixer;
    private final int tableBits;
    private final int steady;
    private int twoBefore;
    private int outcomes;
    private int lastDifference;
    private long lastNumber;
    private long nextIdentifier;
    private Column c;
    private int token;
    private int kind;
    private int place;
    private long value;
    private int offered;
    private int runs;

    NaiveValues(NaiveLines lines) {
        this.lines = lines;
        mixer = lines.mixer;
        tableBits = Math.min(lines.size + 2, lines.thorough ? 18 : 14);
        steady = lines.thorough ? 100 : 24;
    }

    long read(int token, int kind, int place) {
        this.token = token;
        this.kind = kind;
        this.place = place;
        c = columns.compute(
                lines.column >>> (32 - Math.min(lines.size + 2, 16)),
                (index, old) -> old != null && old.name == lines.column ? old : new Column(lines.column, kind));
        Remembered here = entry(place);
        if (c.plainVisits > 0) {
            lines.met.add("plain value");
            readPlain();
        } else if (here.hash() == place && here.run() == steady && mixer.plain(place)) {
            lines.met.add("steady value");
            value = here.value();
        } else {
            readByGuesses();
        }
        c.step = value - c.last;
        c.last = value;
        repeated = c.step == 0 ? 1 : 0;
        lines.history.record(new NaiveHistory.Entry(token, value, (int) (c.step >> 6)), isTime());
        if (kind >= 9 && value == nextIdentifier) {
            nextIdentifier += 64;
        }
        if (!isTime()) {
            twoBefore = before;
            before = hash64(value);
            lastNumber = value >> 6;
        }
        return value;
    }

    private boolean isTime() {
        return kind >= 5 && kind <= 8;
    }

    private Remembered entry(int h) {
        return table.getOrDefault(h >>> (32 - tableBits), new Remembered(0, 0, 0));
    }

    private void remember(int h) {
        Remembered old = entry(h);
        int run = old.hash() == h && old.value() == value ? Math.min(old.run() + 1, steady) : 1;
        table.put(h >>> (32 - tableBits), new Remembered(h, value, run));
    }

    private int classOf(long v) {
        return 20 * kind
                + (kind != 1 || v >> 6 == 0
                        ? 0
                        : Long.toString(Math.abs(v >> 6)).length());
    }

    private void share() {
        if (lines.key != 0) {
            remember(hash(lines.key, classOf(value)));
        }
        lastOfClass.put(classOf(value), value);
    }

    private List<Long> kindList() {
        return kindLists.computeIfAbsent(kind, unused -> new ArrayList<>());
    }

    private void readPlain() {
        c.plainVisits--;
        int f = mixer.plain(c.name) ? format(formatOf(c.last)) : formatOf(c.last);
        int where = hash(c.name, c.base << 6 | f);
        long magnitude = mixer.plainMagnitude(where);
        long d = magnitude > 0 && mixer.plain(where) ? -magnitude : magnitude;
        lastDifference = c.lastDifference = rough(d, 2);
        value = (scaled(c.base == 0 ? 0 : c.last, f) + d) << 6 | f;
        if (width(magnitude) >= 7) {
            kindList().add(value);
        }
        outcomes = outcomes << 4 | GUESSES;
        share();
    }

    private void offer(int guess, long guessed, int run) {
        guesses[guess] = guessed;
        offered |= 1 << guess;
        runs |= Math.min(run, 3) << (2 * guess);
    }

    private void makeGuesses() {
        offered = 0;
        runs = 0;
        Arrays.fill(guesses, c.last);
        NaiveHistory.Entry match = lines.history.match();
        if (match.token() == token) {
            offer(0, match.value(), lines.history.trust());
            offer(8, c.last + 64L * match.step(), 0);
        }
        guessHashes[1] = hash(hash(token, before), twoBefore);
        guessHashes[2] = hash(token, before);
        guessHashes[3] = hash(c.name, lines.key);
        guessHashes[4] = hash(lines.key, classOf(c.last));
        guessHashes[5] = place;
        offer(5, c.last, 0);
        for (int guess = 1; guess <= 5; guess++) {
            Remembered entry = entry(guessHashes[guess]);
            if ((guess == 5 || c.keeps(guess)) && entry.hash() == guessHashes[guess]) {
                offer(guess, entry.value(), entry.run());
            }
        }
        offer(6, kind >= 9 ? nextIdentifier : c.last + c.step, 0);
        offer(7, lines.history.back(c.echo), 0);
    }

    private int agreeing(long v) {
        int agreeing = 0;
        for (int guess = 0; guess < GUESSES; guess++) {
            agreeing |= guesses[guess] == v ? 1 << guess : 0;
        }
        return agreeing & offered;
    }

    /** Returns the guess that was right, or {@link #GUESSES}. */
    private int ask() {
        int left = 0;
        for (int guess = 0; guess < GUESSES; guess++) {
            left |= c.credits[guess] > 0 || (guess == 6 && kind >= 9) ? offered & 1 << guess : 0;
        }
        for (int asked = 0; left != 0; asked = 1) {
            int g = Integer.numberOfTrailingZeros(left);
            int question = agreeing(guesses[g]) << 1 | asked;
            mixer.contexts(
                    hash(c.name, question << 2 | (runs >> (2 * g) & 3)),
                    hash(question << 8 | (outcomes & 0xFF), runs),
                    hash(place + g, hash64(guesses[g])),
                    hash(place + lines.lastShape, question << 4 | (outcomes & 15)));
            if (mixer.flag(0, 10 + 2 * g + asked)) {
                value = guesses[g];
                c.reward(g);
                return g;
            }
            c.credits[g] = Math.max(0, c.credits[g] - 1);
            left &= ~agreeing(guesses[g]);
        }
        return GUESSES;
    }

    private void readByGuesses() {
        makeGuesses();
        int outcome = ask();
        lines.met.add("guess " + outcome);
        boolean spelt = outcome == GUESSES && readUnguessed();
        int agreeing = agreeing(value);
        if (outcome == GUESSES && c.reviewing()) {
            if (agreeing != 0) {
                c.reward(Integer.numberOfTrailingZeros(agreeing));
            }
            c.echo = IntStream.rangeClosed(1, 16)
                    .filter(d -> lines.history.back(d) == value)
                    .findFirst()
                    .orElse(c.echo);
        }
        outcomes = outcomes << 4 | outcome;
        if (c.visits < 128) {
            c.spelt += spelt ? 1 : 0;
            c.saved += spelt ? 0 : distance(c.base == 0 ? 0 : c.last);
            if ((agreeing & 0xFF) != 0) {
                c.wins[width(agreeing & 0xFF) - 1]++;
            }
        }
        IntStream.of(1, 2, 3).filter(c::keeps).forEach(guess -> remember(guessHashes[guess]));
        remember(place);
        share();
        c.visits = (c.visits + 1) % 2048;
        if (c.visits == 128) {
            endProbe();
        }
        if (c.visits == 0) {
            c.kept = ALL_KEPT;
        }
    }

    private void endProbe() {
        int simplest = c.costs[0] <= c.costs[1] ? 0 : 1;
        boolean isPlain =
                !lines.thorough && c.spelt >= 64 && c.saved <= 200 && c.costs[simplest] <= c.costs[c.base] + 128;
        c.plainProbes = isPlain ? Math.min(c.plainProbes + 1, 6) : 0;
        c.kept = c.base == 2 ? 1 << 3 : 0;
        for (int guess = 0; guess < GUESSES; guess++) {
            c.kept |= c.wins[guess] >= 3 ? 1 << guess : 0;
        }
        c.spelt = 0;
        c.saved = 0;
        Arrays.fill(c.wins, 0);
        if (isPlain) {
            c.base = simplest;
            c.plainVisits = 128 << c.plainProbes;
            c.visits = 0;
        }
    }

    /** Returns whether it was read as a difference. */
    private boolean readUnguessed() {
        long[] bases = {0, c.last, guesses[3], lastOfClass.getOrDefault(classOf(c.last), 0L), guesses[5], guesses[0]};
        long b = bases[c.base];
        mixer.contexts(c.name, hash(place, outcomes & 0xFF), hash(c.name, c.lastDifference), hash(token, before));
        mixer.group(-1);
        int way = mixer.decide(1, 28) == 1 ? 1 + mixer.decide(2, 28) : 0;
        lines.met.add("value way " + way);
        if (way == 0) {
            int f = formatOf(bases[4]);
            value = difference(b, mixer.decide(3, 29) == 1 ? format(f) : f);
        } else {
            mixer.contexts(hash(c.name, way), hash(place, way), hash(kind, way), hash(c.name + way, c.lastDifference));
            List<Long> list = way == 1 ? c.list : kindList();
            long age = mixer.magnitude(4, 31);
            value = age < Math.min(list.size(), 1 << 18) ? list.get(list.size() - 1 - (int) age) : 0;
            lastDifference = c.lastDifference = -way;
        }
        if (way > 0 || distance(b) >= 7) {
            c.list.add(value);
            kindList().add(value);
        }
        if (c.reviewing()) {
            c.base = 0;
            for (int i = 0; i < bases.length; i++) {
                c.costs[i] += (256 * distance(bases[i]) + (i > 0 ? 384 : 0) - c.costs[i]) >> 4;
                c.base = c.costs[i] < c.costs[c.base] ? i : c.base;
            }
        }
        return way == 0;
    }

    private static int formatOf(long v) {
        return (int) (v & 63);
    }

    private int scale(int f) {
        return isTime() ? f & 7 : kind == 1 && f < 32 ? f : 0;
    }

    private long scaled(long b, int f) {
        int e = scale(f) - scale(formatOf(b));
        long power = Long.parseLong("1" + "0".repeat(Math.min(Math.abs(e), 17)));
        return e >= 0 ? (b >> 6) * power : (b >> 6) / power;
    }

    private int distance(long b) {
        return width(Math.abs((value - (scaled(b, formatOf(value)) << 6)) >> 6));
    }

    private static int rough(long x, int k) {
        int d = Math.max(width(Math.abs(x)) - k, 0);
        return (int) (Math.abs(x) >> d) << 7 | d << 1 | (x < 0 ? 1 : 0);
    }

    private int format(int f) {
        mixer.contexts(hash(c.name, f), hash(place, f), c.name, f);
        return mixer.index(64, 29);
    }

    private long difference(long b, int f) {
        long from = scaled(b, f);
        int where = hash(c.name, c.base << 6 | f);
        int towards = rough(scaled(c.base == 1 ? guesses[3] : c.last, f) - from, 3);
        if (c.base == 0) {
            mixer.contexts(
                    where,
                    hash(where + place, rough(lastNumber, 8)),
                    hash(where, towards),
                    hash(where + place, lines.lastShape));
        } else {
            mixer.contexts(
                    where,
                    hash(where + place, lastDifference << 4 | (outcomes & 15)),
                    hash(where, towards),
                    hash(where, c.lastDifference));
        }
        long d = mixer.magnitude(lines.thorough ? 20 : 8, c.base == 0 ? 34 : 37);
        if (d > 0 && mixer.flag(rough(d, 2) + 100, 30)) {
            d = -d;
        }
        lastDifference = c.lastDifference = rough(d, 2);
        return (from + d) << 6 | f;
    }
}
