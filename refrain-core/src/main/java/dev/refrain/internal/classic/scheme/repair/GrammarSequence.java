package dev.refrain.internal.classic.scheme.repair;

import static dev.refrain.internal.classic.scheme.repair.Nodes.LINK;
import static dev.refrain.internal.classic.scheme.repair.Nodes.NEXT;
import static dev.refrain.internal.classic.scheme.repair.Nodes.NIL;
import static dev.refrain.internal.classic.scheme.repair.Nodes.OWNER;
import static dev.refrain.internal.classic.scheme.repair.Nodes.PAIR;
import static dev.refrain.internal.classic.scheme.repair.Nodes.PREVIOUS;
import static dev.refrain.internal.classic.scheme.repair.Nodes.SYMBOL;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * Re-Pair's string as a grammar, rewritten by recompression (Sakai and others, "RePair in compressed space and time"),
 * but with incremental counts: a round touches only the places of its pair, and the references to the variables whose
 * ends it changes.
 *
 * <p>Between rounds, every run of the string is a single item. So two neighbouring items hold one occurrence of a pair
 * of different letters, and an item of n letters holds n / 2 of a pair of equal ones, each times the weight of its
 * variable. A place where equal letters meet during a round is a seam, and the round ends by closing them all.
 */
final class GrammarSequence implements PairSequence {
    /** A letter is exposed if its making met over this many references for each of its items. */
    private static final int EXPOSED_REFERENCES = 4;

    private final Pairs pairs;
    private final NewPairs newPairs;

    /** The round's other new pairs: those of a letter that it kept. */
    private final NewPairs keptPairs;

    private final ExposedLetters exposed;
    private final Nodes nodes;
    private final LinkedGrammar grammar;
    private final Ints changed = new Ints();
    private final Ints madeItems = new Ints();

    /** The record under which the seams are listed until they are closed. */
    private int seams;

    private int newest;
    private long referencesMet;

    /** Takes rules of a text that is not empty, without repeat counts. */
    GrammarSequence(Rules rules, Pairs pairs, MemoryLedger ledger) throws LimitExceededException {
        this.pairs = pairs;
        newPairs = new NewPairs(pairs, ledger);
        nodes = new Nodes(pairs, ledger);
        keptPairs = new NewPairs(pairs, ledger);
        exposed = new ExposedLetters(nodes);
        grammar = new LinkedGrammar(rules, nodes, exposed, ledger);
        seams = pairs.create(0, 0);
        for (int variable = 0; variable <= grammar.root(); variable++) {
            for (int item = grammar.head(variable); item != NIL; item = nodes.get(item, NEXT)) {
                if (nodes.get(item, NEXT) != NIL) {
                    recount(item);
                }
            }
        }
        closeSeams();
    }

    @Override
    public void replace(int pair, int symbol, PairQueue queue) throws LimitExceededException {
        newPairs.beginRound(symbol);
        newest = symbol;
        seams = pairs.create(0, 0);
        boolean kept = replaceKeeping(pair, pairs.left(pair)) || replaceKeeping(pair, pairs.right(pair));
        if (!kept) {
            replaceEach(pair, symbol);
        }
        pairs.free(pair);
        closeSeams();
        offerAll(newPairs, queue);
        if (kept) {
            offerAll(keptPairs, queue);
        }
    }

    private void replaceEach(int pair, int symbol) throws LimitExceededException {
        boolean inRuns = pairs.left(pair) == pairs.right(pair);
        madeItems.truncate(0);
        referencesMet = 0;
        for (int node = nodes.firstOccurrence(pair); node != NIL; node = nodes.firstOccurrence(pair)) {
            if (inRuns) {
                halveRun(nodes.get(node, LINK), symbol);
            } else {
                grammar.uncross(node);
                merge(node, symbol);
            }
        }
        if (!inRuns && referencesMet > (long) EXPOSED_REFERENCES * madeItems.size()) {
            exposed.watch(symbol, madeItems, referencesMet);
        }
    }

    /**
     * Replaces a pair that has most of an exposed letter's occurrences, and otherwise returns false. The letter stays
     * where it is and comes to stand for the new symbol, so the pairs on its far side stay too. It is the letter's few
     * other occurrences that change.
     */
    private boolean replaceKeeping(int pair, int letter) throws LimitExceededException {
        if (!exposed.isWatched(letter) || !hasMostOf(pair, letter)) {
            return false;
        }
        for (int node = nodes.firstOccurrence(pair); node != NIL; node = nodes.nextOccurrence(node)) {
            grammar.uncross(node);
        }
        if (!exposed.isWatched(letter)) {
            return false;
        }
        boolean onLeft = pairs.left(pair) == letter;
        keptPairs.beginRound(letter, newest);
        pairs.exchange(letter, newest);
        for (int item : exposed.itemsOf(letter)) {
            int place = onLeft ? item : nodes.get(item, PREVIOUS);
            if (place == NIL || nodes.get(place, PAIR) != pair) {
                nodes.set(item, SYMBOL, newest);
                recountBefore(item, newest);
                recountAfter(item, newest);
            }
        }
        for (int left = nodes.firstOccurrence(pair); left != NIL; left = nodes.firstOccurrence(pair)) {
            int right = nodes.get(left, NEXT);
            uncount(left);
            if (onLeft) {
                dropLetter(right);
                recountAfter(left, letter);
            } else {
                dropLetter(left);
                recountBefore(right, letter);
            }
        }
        return true;
    }

    /** False too if the letter has runs, which would have to be split. */
    private boolean hasMostOf(int pair, int letter) {
        long occurrences = 0;
        boolean runs = false;
        for (int item : exposed.itemsOf(letter)) {
            occurrences += grammar.weight(item);
            runs |= nodes.get(item, LINK) != NIL;
        }
        boolean most = !runs && pairs.count(pair) > occurrences / 2;
        if (!most) {
            exposed.charge(letter);
        }
        return most;
    }

    private void offerAll(NewPairs made, PairQueue queue) throws LimitExceededException {
        for (int i = 0; i < made.count(); i++) {
            if (pairs.count(made.get(i)) >= 2) {
                queue.offer(made.get(i));
            } else {
                forget(made.get(i));
            }
        }
    }

    @Override
    public long finish() {
        return grammar.expand(null, 0);
    }

    @Override
    public void copyTo(int[] target, int offset) {
        grammar.expand(target, offset);
    }

    /** Frees a pair that occurs at most once, and so will never be replaced. */
    private void forget(int pair) {
        if (nodes.firstOccurrence(pair) != NIL) {
            nodes.leavePair(nodes.firstOccurrence(pair));
        }
        pairs.free(pair);
    }

    /** Replaces the last letter of one item and the first of the next. */
    private void merge(int left, int symbol) throws LimitExceededException {
        int right = nodes.get(left, NEXT);
        int made = left;
        if (nodes.get(left, LINK) == NIL) {
            nodes.set(left, SYMBOL, symbol);
        } else {
            shorten(left);
            made = grammar.insertBefore(right, symbol);
        }
        dropLetter(right);
        uncount(made);
        madeItems.add(made);
        recountBefore(made, symbol);
        recountAfter(made, symbol);
    }

    /** Replaces the pairs within a run, from the left. */
    private void halveRun(int item, int symbol) throws LimitExceededException {
        long length = grammar.runLength(item);
        detachRun(item);
        int made = item;
        if (length % 2 == 0) {
            nodes.set(item, SYMBOL, symbol);
        } else {
            made = grammar.insertBefore(item, symbol);
        }
        attachRun(made, length / 2);
        recountBefore(made, symbol);
        recountAfter(made, symbol);
    }

    private void dropLetter(int item) {
        if (nodes.get(item, LINK) == NIL) {
            uncount(item);
            grammar.remove(item);
        } else {
            shorten(item);
        }
    }

    /** The record of a pair that is new in this round. */
    private int newPair(int left, int right) throws LimitExceededException {
        boolean hasNewest = newest < Rules.FIRST_RULE || left == newest || right == newest;
        return (hasNewest ? newPairs : keptPairs).find(left, right);
    }

    private void shorten(int item) {
        int run = nodes.get(item, LINK);
        long length = nodes.runLength(run);
        if (length == 2) {
            detachRun(item);
            return;
        }
        nodes.setRunLength(run, length - 1);
        if (length % 2 == 0 && nodes.get(run, PAIR) != Pairs.NONE) {
            pairs.addCount(nodes.get(run, PAIR), -grammar.weight(item));
        }
    }

    /** Makes an item a single letter, and uncounts the pairs within it. */
    private void detachRun(int item) {
        int run = nodes.get(item, LINK);
        if (run != NIL) {
            if (nodes.get(run, PAIR) != Pairs.NONE) {
                pairs.addCount(nodes.get(run, PAIR), -grammar.weight(item) * (nodes.runLength(run) / 2));
            }
            nodes.free(run);
            nodes.set(item, LINK, NIL);
        }
    }

    /** Repeats a single letter that is new in this round, and counts the pairs within it. */
    private void attachRun(int item, long length) throws LimitExceededException {
        if (length >= 2) {
            int letter = nodes.get(item, SYMBOL);
            int pair = newPair(letter, letter);
            grammar.attachRun(item, length, pair);
            pairs.addCount(pair, grammar.weight(item) * (length / 2));
        }
    }

    /** Recounts the pairs that end in an item's new first letter, in every variable that starts with it. */
    private void recountBefore(int item, int letter) throws LimitExceededException {
        changed.add(item);
        while (changed.size() > 0) {
            int at = changed.pop();
            if (nodes.get(at, PREVIOUS) != NIL) {
                recount(nodes.get(at, PREVIOUS));
            } else {
                pushReferences(grammar.changeFirstLetter(nodes.get(at, OWNER), letter));
            }
        }
    }

    /** Recounts the pairs that start with an item's new last letter, in every variable that ends with it. */
    private void recountAfter(int item, int letter) throws LimitExceededException {
        changed.add(item);
        while (changed.size() > 0) {
            int at = changed.pop();
            if (nodes.get(at, NEXT) != NIL) {
                recount(at);
            } else {
                pushReferences(grammar.changeLastLetter(nodes.get(at, OWNER), letter));
            }
        }
    }

    private void pushReferences(int first) {
        for (int reference = first; reference != NIL; reference = nodes.get(reference, LINK)) {
            changed.add(reference);
            referencesMet++;
        }
    }

    /** Moves the place between an item and the next to the pair that is now there. */
    private void recount(int item) throws LimitExceededException {
        uncount(item);
        int left = grammar.lastLetter(item);
        int right = grammar.firstLetter(nodes.get(item, NEXT));
        int pair = left == right ? seams : newPair(left, right);
        nodes.joinPair(item, pair);
        pairs.addCount(pair, grammar.weight(item));
    }

    private void uncount(int item) {
        int pair = nodes.get(item, PAIR);
        if (pair != Pairs.NONE) {
            pairs.addCount(pair, -grammar.weight(item));
            nodes.leavePair(item);
        }
    }

    /**
     * Joins the items at each seam. Smaller variables go first, so that what is popped from one is a whole run and
     * opens no further seam; in another order a run could come out a letter at a time.
     */
    private void closeSeams() throws LimitExceededException {
        int count = 0;
        for (int item = nodes.firstOccurrence(seams); item != NIL; item = nodes.nextOccurrence(item)) {
            count++;
        }
        long[] byOwner = new long[count];
        for (int item = nodes.firstOccurrence(seams); item != NIL; item = nodes.nextOccurrence(item)) {
            byOwner[--count] = (long) nodes.get(item, OWNER) << 32 | item;
        }
        Arrays.sort(byOwner);
        for (long seam : byOwner) {
            int left = (int) seam;
            grammar.uncross(left);
            int right = nodes.get(left, NEXT);
            long length = grammar.runLength(left) + grammar.runLength(right);
            detachRun(left);
            detachRun(right);
            grammar.remove(left);
            attachRun(right, length);
        }
        pairs.free(seams);
    }
}
