package dev.refrain.internal.job.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Grammars with every kind of border in them: rules, copies, pages and volumes. */
final class Samples {
    static final String[] LETTERS = {"a", "a", "a", "b", "b", "c", "A", " ", "_", "é", "€", "\r"};

    private Samples() {}

    /** A page of rules that counts its expansions. */
    static final class RulePage implements Page {
        final AtomicInteger expansions = new AtomicInteger();
        final byte[] content;
        private final Rules rules;

        RulePage(Random random, int length, int lineLength) {
            Rules.Builder builder = new Rules.Builder();
            List<byte[]> texts = new ArrayList<>();
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            for (int rule = 0; rule < 300; rule++) {
                for (int item = 2 + random.nextInt(3); item > 0; item--) {
                    int earlier = rule < 20 ? -1 : random.nextInt(rule);
                    if (earlier >= 0 && texts.get(earlier).length < 200 && random.nextInt(5) > 0) {
                        builder.add(Rules.FIRST_RULE + earlier);
                        text.writeBytes(texts.get(earlier));
                        continue;
                    }
                    for (byte next : letters(random, 1, lineLength)) {
                        builder.add(next & 0xFF);
                        text.write(next);
                    }
                }
                builder.endRule();
                texts.add(text.toByteArray());
                text.reset();
            }
            while (text.size() < length) {
                int rule = 100 + random.nextInt(200);
                builder.add(Rules.FIRST_RULE + rule);
                text.writeBytes(texts.get(rule));
            }
            builder.endRule();
            rules = builder.build();
            content = text.toByteArray();
        }

        @Override
        public int length() {
            return content.length;
        }

        @Override
        public byte[] bytes() {
            expansions.incrementAndGet();
            return content;
        }

        @Override
        public Rules rules() {
            return rules;
        }

        Grammar text() {
            return Grammar.of(this, 0, length());
        }
    }

    static byte[] letters(Random random, int count, int lineLength) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(random.nextInt(lineLength) == 0 ? "\n" : LETTERS[random.nextInt(LETTERS.length)]);
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Volumes of page ranges and copies, themselves copied in part. Cuts may fall inside a character. */
    static Grammar mixed(Random random) {
        int lineLength = new int[] {3, 20, 20, 3000}[random.nextInt(4)];
        GrammarBuilder whole = new GrammarBuilder();
        for (int volumes = random.nextInt(4); volumes > 0; volumes--) {
            GrammarBuilder volume = new GrammarBuilder();
            Grammar page = Grammar.of(letters(random, 1 + random.nextInt(8000), lineLength));
            for (int pieces = 1 + random.nextInt(30); pieces > 0; pieces--) {
                long from = random.nextLong(page.length());
                volume.append(page.slice(from, Math.min(page.length(), from + size(random))));
                volume.appendCopy(random.nextLong(volume.length()), size(random));
            }
            Grammar built = volume.build();
            whole.append(random.nextInt(4) == 0 ? built : Grammar.deferred(() -> built, built.length()));
            whole.appendCopy(random.nextLong(whole.length()), size(random));
        }
        return whole.build();
    }

    static Grammar of(String text) {
        return Grammar.of(text.getBytes(UTF_8));
    }

    private static int size(Random random) {
        return 1 + random.nextInt(1 << random.nextInt(13));
    }
}
