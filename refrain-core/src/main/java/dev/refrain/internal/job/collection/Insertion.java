package dev.refrain.internal.job.collection;

/** An addition, and where its text goes. They sort in the order of the next version's text. */
final class Insertion implements Comparable<Insertion> {
    final Addition addition;

    /** The number of old members that come before it. */
    final int after;

    /** Whether its text goes on from that of the last of those members, rather than being a member itself. */
    final boolean continues;

    /** The {@link TextKinds kind} of its text. */
    final int kind;

    /** Known once it has been written. */
    long length;

    Insertion(Addition addition, int after, boolean continues, int kind) {
        this.addition = addition;
        this.after = after;
        this.continues = continues;
        this.kind = kind;
    }

    @Override
    public int compareTo(Insertion other) {
        return after != other.after ? Integer.compare(after, other.after) : Boolean.compare(other.continues, continues);
    }
}
