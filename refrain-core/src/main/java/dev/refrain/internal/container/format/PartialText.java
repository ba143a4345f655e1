package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.Earlier;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides the text of a damaged volume into what can be read and what is lost. A byte can be read if the page that it
 * comes from, through however many copies, passes its checksum. For one thread.
 */
final class PartialText {
    /** Takes the ranges in order. Neighbours may be of the same sort. */
    interface Sink {
        void sound(Grammar text) throws IOException;

        void lost(long length) throws IOException;
    }

    private enum State {
        SOUND,
        LOST,
        MIXED
    }

    private static final int MAX_REMEMBERED = 1 << 18;

    /** Pages, sources and nodes by identity, so that each damaged part is read once. */
    private final IdentityHashMap<Object, State> known = new IdentityHashMap<>();

    /** Text at addresses before {@code trustedFrom} counts as lost. */
    void divide(Grammar outline, long trustedFrom, Sink sink) throws IOException {
        ArrayDeque<Grammar> waiting = new ArrayDeque<>(List.of(outline));
        while (!waiting.isEmpty()) {
            Budget.checkInterrupt();
            if (known.size() > MAX_REMEMBERED) {
                known.clear();
            }
            Grammar node = waiting.pop();
            State state = stateOf(node);
            if (state == State.SOUND) {
                sink.sound(node);
            } else if (state == State.MIXED && node instanceof Grammar.Pair pair) {
                waiting.push(pair.right());
                waiting.push(pair.left());
            } else {
                Grammar inside = state == State.MIXED ? inside((Grammar.Deferred) node, trustedFrom) : null;
                if (inside != null) {
                    waiting.push(inside);
                } else {
                    sink.lost(node.length());
                }
            }
        }
    }

    private @Nullable Grammar inside(Grammar.Deferred leaf, long trustedFrom) throws IOException {
        if (known.containsKey(leaf.source())
                || (leaf.source() instanceof Earlier.Place place && place.address() < trustedFrom)) {
            return null;
        }
        try {
            return leaf.source().outline().slice(leaf.offset(), leaf.offset() + leaf.length());
        } catch (CorruptArchiveException e) {
            known.put(leaf.source(), State.LOST);
            return null;
        }
    }

    /** A deferred leaf counts as mixed, since it has yet to be looked into. */
    private State stateOf(Grammar node) throws IOException {
        Page page = node.rangePage();
        if (page == null && !(node instanceof Grammar.Pair)) {
            return State.MIXED;
        }
        Object key = page != null ? page : node;
        State state = known.get(key);
        if (state == null) {
            if (page != null) {
                state = isReadable(page) ? State.SOUND : State.LOST;
            } else {
                State left = stateOf(((Grammar.Pair) node).left());
                state = left == State.MIXED || left != stateOf(((Grammar.Pair) node).right()) ? State.MIXED : left;
            }
            known.put(key, state);
        }
        return state;
    }

    private static boolean isReadable(Page page) throws IOException {
        try {
            page.bytes();
            return true;
        } catch (CorruptArchiveException e) {
            return false;
        }
    }
}
