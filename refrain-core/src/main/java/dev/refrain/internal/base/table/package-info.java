/**
 * Growing tables of primitives that account for their memory. A job makes one {@code MemoryLedger}, and its {@code LongList}s and
 * {@code PairIndex}es reserve from it before they grow, so the job is refused before the heap runs out. {@code PairIndex} numbers
 * distinct pairs, as tries and rules need. {@code BitTree} is a set of fixed size that finds nearest members.
 */
package dev.refrain.internal.base.table;
