package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static dev.refrain.naive.Coder.width;
import static dev.refrain.naive.NaiveMixer.hash;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A list of identifiers, from docs/format/records.md. */
final class NaiveIdentifiers {
    private static final String DIGITS = "0123456789";
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";
    private static final String CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final List<String> ALPHABETS = List.of(
            DIGITS + "abcdef",
            DIGITS + "ABCDEF",
            DIGITS,
            DIGITS + LETTERS,
            DIGITS + CAPITALS,
            DIGITS + LETTERS + CAPITALS);

    private record Identifier(int form, List<Integer> digits) {
        @Override
        public String toString() {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < digits.size(); i++) {
                text.append(form >> 10 == 0 && List.of(8, 12, 16, 20).contains(i) ? "-" : "");
                text.append(alphabet(form).charAt(digits.get(i)));
            }
            return text.toString();
        }
    }

    private final List<Identifier> recent = new ArrayList<>(Collections.nCopies(16, new Identifier(0, List.of(0))));
    private final Set<String> met;
    private final byte[] packed;
    private final NaiveMixer mixer;
    private int packedUsed;
    private int lastWay;

    private NaiveIdentifiers(Bytes in, int count, Set<String> met) {
        this.met = met;
        packed = in.take((in.count() + 1) / 2);
        mixer = new NaiveMixer(new Coder(in.rest()), Math.min(width(count) + 8, 16), false);
    }

    static List<String> decode(byte[] part, Set<String> met) {
        List<String> list = new ArrayList<>();
        if (part.length > 0) {
            Bytes in = new Bytes(part);
            int count = in.count();
            boolean allPacked = in.count() == 1;
            NaiveIdentifiers decoder = new NaiveIdentifiers(in, count, met);
            int digits = 0;
            while (list.size() < count) {
                Identifier next = decoder.next();
                digits += next.digits().size();
                list.add(next.toString());
            }
            check(!allPacked || digits == decoder.packedUsed, "identifiers that are not all packed");
        }
        return list;
    }

    private static String alphabet(int form) {
        return ALPHABETS.get(form >> 7 & 7);
    }

    private Identifier next() {
        int form = recent.get(0).form();
        mixer.contexts(hash(form, lastWay), hash(form, recent.get(1).form()));
        int way = mixer.flag(-1, 0) ? 1 + mixer.index(16, 0) : 0;
        Identifier next = way > 0 ? like(recent.get(way - 1)) : fresh(mixer.flag(-2, 0) ? form : mixer.index(3072, 0));
        recent.remove(way == 0 ? 15 : way - 1);
        recent.add(0, next);
        lastWay = way;
        return next;
    }

    private Identifier fresh(int form) {
        int radix = alphabet(form).length();
        met.add(radix == 16 ? "packed identifier" : "coded identifier");
        mixer.contexts(hash(form, -1), hash(radix, -1));
        List<Integer> digits = new ArrayList<>();
        while (digits.size() <= (form & 127)) {
            if (radix == 16) {
                digits.add(packed[packedUsed / 2] >> (packedUsed % 2 == 0 ? 4 : 0) & 15);
                packedUsed++;
            } else {
                digits.add(digits.isEmpty() ? mixer.index(radix, 0) : mixer.coder.uniform(radix));
            }
        }
        return new Identifier(form, digits);
    }

    private Identifier like(Identifier model) {
        met.add("similar identifier");
        int form = model.form();
        int radix = alphabet(form).length();
        List<Integer> digits = new ArrayList<>(model.digits());
        int last = digits.size() - 1;
        int z = digits.get(last);
        mixer.contexts(hash(form, z), hash(form, lastWay));
        if (z + 1 < radix && mixer.flag(-1, 0)) {
            digits.set(last, z + 1);
            return new Identifier(form, digits);
        }
        for (int i = 0, changes = 0; i <= last; i++) {
            int where = hash(form, i);
            mixer.contexts(
                    hash(where, changes & 3), hash(where, digits.get(i) << 8 | (i < last ? digits.get(i + 1) : 0)));
            int step = mixer.flag(-1, 0) ? 1 + mixer.index(radix - 1, 0) : 0;
            digits.set(i, (digits.get(i) + step) % radix);
            changes = changes << 1 | Math.min(step, 1);
        }
        return new Identifier(form, digits);
    }
}
