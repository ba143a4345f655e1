package dev.refrain.internal.job.search;

import dev.refrain.internal.base.regex.LineState;
import dev.refrain.internal.model.grammar.Grammar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a node's text contributes to a line search wherever it stands. Its head, up to the first newline, continues a
 * line from the left; its inner lines are decided once and for all; its tail begins a line. With no newline it is all
 * head. Filled in by {@link LineSummaries}.
 */
final class LineSummary {
    final Grammar node;
    final Memo<LineSummary>.Scope scope;
    long newlines;
    long head;
    long tail;

    /** How many inner lines are selected. */
    long selected;

    LineState afterTail;

    /** The halves, unless the node was taken whole: as a range of a page, or as a volume. */
    @Nullable
    LineSummary left;

    @Nullable
    LineSummary right;

    /** The smallest summary with the same head, which holds the moves over it. */
    LineSummary headOwner = this;

    /** A volume's head if it is short, which spares opening the volume again. */
    byte @Nullable [] headBytes;

    @Nullable
    LineState lastEntered;

    @Nullable
    LineState lastReached;

    @Nullable
    Map<LineState, LineState> moves;

    int visits;

    Recordings.@Nullable Recording recording;

    LineSummary(Grammar node, Memo<LineSummary>.Scope scope, LineState start) {
        this.node = node;
        this.scope = scope;
        head = node.length();
        afterTail = start;
    }
}
