package dev.refrain.internal.classic.scheme;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Short texts over a few letters, full of runs, periods and repeats. */
public final class Repetitive {
    private Repetitive() {}

    public static String text(Random random, int most) {
        int letters = 1 + random.nextInt(4);
        int length = random.nextInt(most);
        int copying = random.nextInt(4);
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            if (text.length() > 0 && random.nextInt(6) < copying) {
                int from = random.nextBoolean()
                        ? random.nextInt(text.length())
                        : Math.max(0, text.length() - 1 - random.nextInt(4));
                for (int left = random.nextInt(2 + length / 4); left > 0; left--) {
                    text.append(text.charAt(from++));
                }
            } else {
                text.append((char) ('a' + random.nextInt(letters)));
            }
        }
        return text.toString();
    }

    /** Each rule as a string, in which a symbol is the character of that number. */
    public static List<String> bodies(Form form) {
        Rules rules = ((Form.Productions) form).rules();
        List<String> bodies = new ArrayList<>();
        for (int rule = 0; rule < rules.count(); rule++) {
            StringBuilder body = new StringBuilder();
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                body.append((char) rules.symbol(item));
            }
            bodies.add(body.toString());
        }
        return bodies;
    }
}
