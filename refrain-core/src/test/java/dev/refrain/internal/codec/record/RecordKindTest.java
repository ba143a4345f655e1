package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.RecordSamples.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecordKindTest {
    private static final RecordKind KIND = new RecordKind();
    private static final Budget BUDGET = Budget.standard();

    @Test
    void keepsEveryAwkwardFieldAloneAndInAColumn() throws IOException {
        for (String field : RecordSamples.AWKWARD) {
            roundTrip(bytes(field), null);
            roundTrip(bytes(("x=" + field + " 17\nx=5 " + field + "\n").repeat(20)), null);
        }
    }

    @Test
    void keepsJumblesOfFields() throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            roundTrip(RecordSamples.jumble(seed, 3 + 2 * seed), null);
        }
    }

    @Test
    void keepsLogsTablesAndJsonCutAnywhere() throws IOException {
        Random random = new Random(1);
        for (byte[] text : samples(3000)) {
            roundTrip(text, null);
            int from = random.nextInt(text.length / 2);
            roundTrip(Arrays.copyOfRange(text, from, from + 1 + random.nextInt(text.length / 2)), null);
        }
    }

    @Test
    void keepsAnyBytes() throws IOException {
        byte[] noise = new byte[20_000];
        new Random(2).nextBytes(noise);
        roundTrip(noise, null);
        for (String unit : List.of("\n", "\0", ",", "a", "7", "f0", "aZ3", "1.", "\n\n1")) {
            for (int times : new int[] {1, 1023, 1024, 1025, 5000}) {
                roundTrip(bytes(unit.repeat(times)), null);
            }
        }
    }

    @Test
    void keepsPagesThatFollowTheirBookAndPagesThatDoNot() throws IOException {
        PageKind.Book book = KIND.openBook(KIND.learn(RecordSamples.log(9, 3000), 6), BUDGET);
        for (byte[] text : samples(500)) {
            roundTrip(text, book);
        }
        byte[] log = RecordSamples.log(1, 500);
        assertTrue(KIND.encode(log, book, 6).storedBytes()
                < KIND.encode(log, null, 6).storedBytes() - 100);
        roundTrip(bytes(new String(log, ISO_8859_1) + new String(RecordSamples.table(1, 300), ISO_8859_1)), book);
    }

    @Test
    void randomIdentifiersCostTheirBitsAndCountersNearlyNothing() throws IOException {
        Random random = new Random(3);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 5000; row++) {
            text.append(10 * row + "\t" + RecordSamples.word(random, "0123456789abcdef", 32) + "\tactive\n");
        }
        assertEquals(5000 * 16, (double) KIND.encode(bytes(text), null, 6).storedBytes(), 2000);
    }

    @Test
    void aUuidIsOneFieldWhicheverGroupHasItsFirstDigit() {
        byte[] text = bytes(
                """
                id=abcdef12-abcd-abcd-abcd-abcdefabcdef
                id=abcdefab-abc1-abcd-abcd-abcdefabcdef
                id=abcdefab-abcd-abcd-1234-abcdefabcdef
                id=abcdefab-abcd-abcd-abcd-abcdefabcde1
                """);
        ParsedText parsed = new ParsedText(text, 0, text.length);
        assertEquals(2, parsed.tokens.count());
        assertEquals(4, parsed.identifiers.count());
    }

    @Test
    void suitsRecordsAndNotNoise() {
        for (byte[] text : samples(500).subList(0, 3)) {
            assertTrue(KIND.suits(text, 0, text.length));
        }
        byte[] noise = new byte[50_000];
        new Random(4).nextBytes(noise);
        assertFalse(KIND.suits(noise, 0, noise.length));
    }

    @Test
    void rulesSpellTheTextInFarFewerItems() throws IOException {
        byte[] log = RecordSamples.log(5, 2000);
        var rules =
                KIND.rules(PageParts.of(log.length, KIND.encode(log, null, 6).parts(), null), BUDGET);
        assertArrayEquals(log, Arrays.copyOf(RulesExpander.expand(rules, log.length), log.length));
        assertTrue(rules.items() < log.length / 4);
    }

    @Test
    void accountsForEveryByte() throws IOException {
        byte[] log = RecordSamples.log(6, 3000);
        List<byte[]> parts = KIND.encode(log, null, 6).parts();
        Map<String, Long> uses = new HashMap<>();
        KIND.account(PageParts.of(log.length, parts, null), uses, BUDGET);
        assertEquals(
                parts.stream().mapToLong(part -> part.length).sum(),
                uses.values().stream().mapToLong(Long::longValue).sum());
        // A line's time is one of 90 steps, and a request in six lines has 16 random bytes.
        assertEquals(3000 * 6.5 / 8, (double) uses.get("times"), 250);
        assertEquals(3000 * 16 / 6.0, (double) uses.get("identifiers"), 1200);
    }

    @Test
    void refusesAPageThatMemoryCannotHold() throws IOException {
        byte[] log = RecordSamples.log(7, 3000);
        PageParts page = PageParts.of(log.length, KIND.encode(log, null, 6).parts(), null);
        assertThrows(LimitExceededException.class, () -> KIND.decode(page, new Budget(100_000, 1, Long.MAX_VALUE)));
    }

    @Test
    void damageGivesOurExceptionOrTheRightLength() throws IOException {
        Random random = new Random(8);
        Regex regex = Regex.compile(List.of(bytes("700037|c9845c74|db-2")), 0);
        int refused = 0;
        for (byte[] text :
                List.of(RecordSamples.log(3, 1000), RecordSamples.table(3, 60), RecordSamples.jumble(3, 200))) {
            List<byte[]> sound = KIND.encode(text, null, 6).parts();
            for (int trial = 0; trial < 250; trial++) {
                List<byte[]> parts = new ArrayList<>(sound);
                int index = random.nextInt(parts.size());
                parts.set(index, damaged(parts.get(index), random));
                PageParts page =
                        PageParts.of(trial % 20 == 0 ? 1 + random.nextInt(2 * text.length) : text.length, parts, null);
                try {
                    KIND.search(regex, false, BUDGET).count(page);
                    KIND.account(page, new HashMap<>(), BUDGET);
                    assertTrue(KIND.decode(page, BUDGET).length >= page.length());
                } catch (RefrainException e) {
                    refused++;
                }
            }
        }
        assertTrue(refused > 250, "refused " + refused);
    }

    private static byte[] damaged(byte[] part, Random random) {
        byte[] copy = Arrays.copyOf(part, random.nextInt(5) == 0 ? random.nextInt(part.length + 9) : part.length);
        if (copy.length > 0) {
            copy[random.nextInt(random.nextBoolean() ? copy.length : Math.min(copy.length, 8))] =
                    (byte) random.nextInt(256);
        }
        return copy;
    }

    private static List<byte[]> samples(int lines) {
        return List.of(
                RecordSamples.log(1, lines),
                RecordSamples.table(2, lines),
                RecordSamples.json(3, lines),
                RecordSamples.jumble(4, lines));
    }

    private static void roundTrip(byte[] text, PageKind.Book book) throws IOException {
        for (int level : new int[] {6, 9}) {
            CodedPage coded = KIND.encode(text, book, level);
            byte[] decoded = KIND.decode(PageParts.of(text.length, coded.parts(), book), BUDGET);
            assertEquals(new String(text, ISO_8859_1), new String(decoded, 0, text.length, ISO_8859_1));
        }
    }
}
