package dev.refrain.internal.classic.scheme.slp;

/**
 * A straight-line program in which the heights of a rule's two symbols differ by at most 1 (Rytter, "Application of
 * Lempel-Ziv factorization to the approximation of grammar-based compression").
 */
public final class AvlScheme extends SlpScheme {
    public AvlScheme() {
        super("avl", true);
    }
}
