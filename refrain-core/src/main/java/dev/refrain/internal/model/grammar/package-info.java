/**
 * The forms of a text in memory. {@code Grammar} is a balanced, persistent tree whose leaves are slices of a {@code
 * Page} or deferred volumes; every archive opens into it, and reads and edits work on it. {@code Rules} is the flat
 * form for algorithms that visit a whole grammar, and the converters here go between the two. {@code Cache} bounds
 * what has been loaded on demand.
 */
package dev.refrain.internal.model.grammar;
