package dev.refrain.internal.codec.lz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What the tests of the general kinds share. */
public final class PageChecks {
    private PageChecks() {}

    /** Checks that a text comes back, and returns its stored size. */
    public static long roundTrip(PageKind kind, byte[] text, int level) throws IOException {
        CodedPage page = kind.encode(text.clone(), null, level);
        assertArrayEquals(text, kind.decode(PageParts.of(text.length, page.parts(), null), Budget.standard()));
        return page.storedBytes();
    }

    /** Checks that damaged parts give a text of the stated length or a refusal, and mostly the second. */
    public static void damage(PageKind kind, byte[] text, Random random) throws IOException {
        List<byte[]> whole = kind.encode(text, null, 6).parts();
        int trials = 300;
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<byte[]> parts = new ArrayList<>(whole);
            int index = random.nextInt(parts.size());
            byte[] part = parts.get(index).clone();
            int length = text.length;
            switch (trial % 4) {
                case 0 -> part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
                case 1 -> part = Arrays.copyOf(part, random.nextInt(part.length));
                case 2 -> random.nextBytes(part);
                default -> length = 1 + random.nextInt(2 * length);
            }
            parts.set(index, part);
            try {
                assertEquals(length, kind.decode(PageParts.of(length, parts, null), Budget.standard()).length);
            } catch (RefrainException e) {
                refused++;
            }
        }
        assertTrue(refused > trials / 2, "refused " + refused);
    }

    public static String random(Random random, String letters, int length) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.append(letters.charAt(random.nextInt(letters.length())));
        }
        return text.toString();
    }
}
