package dev.refrain.markup.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.markup.RandomDocuments;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The passes that only long documents need, against the exact one. */
class PassTest {
    private final Deadline deadline = new Deadline(System.nanoTime() + TimeUnit.HOURS.toNanos(1));
    private final Crew crew = new Crew(3);
    private final SplittableRandom random = new SplittableRandom(1);

    @AfterEach
    void dismissCrew() {
        crew.close();
    }

    @Test
    void everyMoveKeepsTheMeaningAndNeverCostsMore() {
        for (int round = 0; round < 12; round++) {
            byte[] document = RandomDocuments.nested(new Random(round), 120).getBytes(US_ASCII);
            Outline outline = new Outline(new Tokens(document), deadline);
            int[] styles = outline.styles();
            int optimum = solve(styles, new AllSpans(styles.length)).cost();
            assertTrue(LowerBound.of(styles) <= optimum);
            Tree tree = solve(styles, Neighbourhood.ofNesting(outline.depths(), random));
            for (int pass = 0; pass < 20; pass++) {
                int from = random.nextInt(styles.length);
                int to = random.nextInt(from, styles.length) + 1;
                Move move = new Move(
                        1 + random.nextInt(8),
                        1 + random.nextInt(3),
                        random.nextInt(3) * random.nextInt(30),
                        1 + random.nextInt(20));
                Tree next = solve(move.chart(styles, tree, from, to, random));
                assertTrue(optimum <= next.cost() && next.cost() <= tree.cost());
                assertTrue(
                        Meanings.firstDifference(document, outline.write(next)).isEmpty());
                tree = next;
            }
            Move widest = new Move(styles.length, 1, round % 2 * 9, CellBuilder.COST_LIMIT);
            assertEquals(
                    optimum,
                    solve(widest.chart(styles, tree, 0, styles.length, random)).cost());
        }
    }

    @Test
    void aBandFindsADeepNestInOnePass() {
        Random colours = new Random(2);
        int[] styles = new int[201];
        int colour = 0;
        for (int token = 0; token <= 100; token++) {
            colour = (colour + 1 + colours.nextInt(7)) % 8;
            styles[token] = Style.of(Flags.PLAIN, Style.ROOT_SIZE, colour);
            styles[200 - token] = styles[token];
        }
        Tree flat = solve(styles, Neighbourhood.ofNesting(new int[styles.length], random));
        Tree nest = solve(new Move(1, 1, styles.length, 1).chart(styles, flat, 0, styles.length, random));
        assertTrue(flat.cost() > nest.cost());
        assertEquals(101 * Tag.SHORT_PAIR, nest.cost());
    }

    @Test
    void aPassGivesUpWithoutTimeOrMemory() {
        int[] styles = new Outline(
                        new Tokens(RandomDocuments.nested(new Random(3), 100).getBytes(US_ASCII)), deadline)
                .styles();
        Chart chart = new Chart(styles, new AllSpans(styles.length));
        assertFalse(new Pass(chart, crew, deadline, 1000).solveByBlocks());
        deadline.expire();
        assertFalse(new Pass(chart, crew, deadline, Long.MAX_VALUE).solveByLength(new Repeats(styles)));
    }

    private Tree solve(int[] styles, Spans spans) {
        return solve(new Chart(styles, spans));
    }

    private Tree solve(Chart chart) {
        assertTrue(new Pass(chart, crew, deadline, Long.MAX_VALUE).solveByBlocks());
        return chart.cheapestTree(Style.ROOT, random);
    }
}
