/**
 * Parses whose cuts depend only on nearby letters, and which can therefore be made from a grammar rule by rule.
 * {@code LevelPass} reads one {@code Level} from a {@code Tape}, shows it to a {@code LocalParser} through a {@code Window}, and writes the next.
 * The parser names its blocks in {@code LevelSymbols}.
 */
package dev.refrain.internal.equality.levels;
