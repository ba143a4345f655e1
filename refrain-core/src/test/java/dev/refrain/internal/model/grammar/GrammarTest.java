package dev.refrain.internal.model.grammar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GrammarTest {
    @Test
    void slicesJoinsAndRepeatsAsArraysDoAndStaysBalanced() throws IOException {
        Random random = new Random(1);
        List<Grammar> texts = new ArrayList<>();
        List<byte[]> truths = new ArrayList<>();
        for (int length : new int[] {0, 1, 1024, 1025, 3073, 20_000}) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            Grammar plain = Grammar.of(bytes);
            texts.addAll(List.of(plain, Grammar.deferred(() -> plain, length)));
            truths.addAll(List.of(bytes, bytes));
        }
        for (int round = 0; round < 1500; round++) {
            int first = random.nextInt(texts.size());
            int second = random.nextInt(texts.size());
            int from = random.nextInt(truths.get(first).length + 1);
            int to = from + random.nextInt(Math.min(10_000, truths.get(first).length - from) + 1);
            int times = random.nextInt(4);
            ByteArrayOutputStream truth = new ByteArrayOutputStream();
            for (int i = 0; i < times; i++) {
                truth.write(truths.get(first), from, to - from);
            }
            truth.writeBytes(truths.get(second));
            Grammar text = texts.get(first).slice(from, to).repeat(times).concat(texts.get(second));
            assertHolds(truth.toByteArray(), text, random);
            texts.add(text);
            truths.add(truth.toByteArray());
        }
    }

    @Test
    void everyPageLengthGivesABalancedTree() throws IOException {
        for (int leaves = 1; leaves < 70; leaves++) {
            byte[] bytes = new byte[leaves * 1024 - 5];
            assertHolds(bytes, Grammar.of(bytes), new Random(leaves));
        }
    }

    @Test
    void builderAgreesWithAnArray() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 30; round++) {
            GrammarBuilder builder = new GrammarBuilder();
            byte[] truth = new byte[200_000];
            int length = 0;
            while (length < 150_000) {
                int size = 1 + random.nextInt(1 << random.nextInt(14));
                if (length == 0 || random.nextBoolean()) {
                    byte[] piece = new byte[size];
                    random.nextBytes(piece);
                    builder.append(Grammar.of(piece));
                    System.arraycopy(piece, 0, truth, length, size);
                } else {
                    int from = Math.max(0, length - 1 - random.nextInt(1 << random.nextInt(18)));
                    builder.appendCopy(from, size);
                    for (int i = 0; i < size; i++) {
                        truth[length + i] = truth[from + i];
                    }
                }
                length += size;
                int from = random.nextInt(length);
                byte[] read = new byte[Math.min(3000, length - from)];
                builder.read(from, read, 0, read.length);
                assertArrayEquals(Arrays.copyOfRange(truth, from, from + read.length), read);
            }
            assertHolds(Arrays.copyOf(truth, length), builder.build(), random);
        }
    }

    @Test
    void knowsWhenItIsOneRangeOfAPage() {
        Page page = Page.of(new byte[10_000]);
        Grammar whole = Grammar.of(page, 0, 10_000);
        Grammar rejoined = whole.slice(7, 4000).concat(whole.slice(4000, 9000));
        assertSame(page, rejoined.rangePage());
        assertEquals(7, rejoined.rangeOffset());
        assertNull(whole.slice(7, 4000).concat(whole.slice(4001, 9000)).rangePage());
        assertNull(
                whole.slice(0, 5).concat(Grammar.of(new byte[10]).slice(5, 10)).rangePage());
    }

    @Test
    void reachesTheLongestTextAndRefusesMore() throws IOException {
        Grammar unit = Grammar.of(new byte[] {1, 2, 3, 4});
        Grammar longest = unit.repeat(1L << 60);
        byte[] end = new byte[3];
        longest.read(Grammar.MAX_LENGTH - 3, end, 0, 3);
        assertArrayEquals(new byte[] {2, 3, 4}, end);
        assertThrows(IllegalArgumentException.class, () -> longest.concat(unit));
        assertThrows(IllegalArgumentException.class, () -> unit.repeat(Long.MAX_VALUE));
        GrammarBuilder builder = new GrammarBuilder();
        builder.append(longest);
        assertThrows(IllegalArgumentException.class, () -> builder.appendCopy(0, 1));
    }

    @Test
    void refusesRangesOutsideTheText() {
        Grammar text = Grammar.of(new byte[10]);
        assertThrows(IndexOutOfBoundsException.class, () -> text.slice(5, 11));
        assertThrows(IndexOutOfBoundsException.class, () -> text.slice(5, 4));
        assertThrows(IndexOutOfBoundsException.class, () -> text.read(8, new byte[3], 0, 3));
        assertThrows(IndexOutOfBoundsException.class, () -> text.read(0, new byte[3], 1, 3));
    }

    private static void assertHolds(byte[] truth, Grammar text, Random random) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        text.writeTo(all);
        assertArrayEquals(truth, all.toByteArray());
        int from = random.nextInt(truth.length + 1);
        byte[] part = new byte[random.nextInt(truth.length - from + 1)];
        text.read(from, part, 0, part.length);
        assertArrayEquals(Arrays.copyOfRange(truth, from, from + part.length), part);
        assertBalanced(text, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static void assertBalanced(Grammar node, Set<Grammar> seen) {
        if (seen.add(node) && node instanceof Grammar.Pair pair) {
            assertTrue(Math.abs(pair.left().height() - pair.right().height()) <= 1);
            assertTrue(pair.left().length() > 0 && pair.right().length() > 0);
            assertBalanced(pair.left(), seen);
            assertBalanced(pair.right(), seen);
        }
    }
}
