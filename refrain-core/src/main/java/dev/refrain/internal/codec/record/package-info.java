/**
 * Pages of records: logs, JSON, tables and SQL dumps. docs/format/records.md specifies the bytes.
 *
 * <p><b>Parsing.</b> {@code ParsedText} cuts lines into units, each a token and the value of the field after it;
 * {@code FieldScanner} finds the fields and {@code Fields} spells them again. A line's tokens are its shape.
 *
 * <p><b>What a page says of itself.</b> A {@code Vocabulary} has the tokens, a graph of which may follow which, and a tree
 * of shapes; pages extend one that they share as their book. {@code PagePlan} decides which shapes are listed in the tree
 * and which are rare, and a {@code Census} counts their lines. Other lines are free, and walk the graph.
 * {@code IdentifierCoder} stores each identifier once, and {@code ValueRanges} summarises the other long values.
 *
 * <p><b>The lines.</b> {@code LineModel} codes tokens and places each field in a {@code Column}. {@code FieldModel} tries
 * {@code Guesses}, among them the match of {@code UnitHistory}, and then {@code NumberCoder}. Every decision goes through a
 * {@code ContextMixer}. The models serve both directions: {@code RecordEncoder} drives them to write, and
 * {@code LineReader} to read. {@code RareLines} are a second, short stream that decodes alone.
 *
 * <p><b>Searching.</b> {@code RecordSearch} has {@code ShapeMatcher} decide a pattern on shapes. Where that depends on
 * fields, {@code StringProbe} lays the strings that a match needs along the shapes, and asks {@code FieldFilter} about the
 * pieces that fall in fields. {@code ShapeCounter} counts shapes for reports.
 */
package dev.refrain.internal.codec.record;
