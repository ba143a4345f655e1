package dev.refrain.internal.codec.record;

/** What the models of lines and of fields know of the unit being coded. All but the token are hashes. */
final class Surroundings {
    int token;

    /** The fields that mean the same, whatever the shape of their line. */
    int column;

    /** The fields after the same tokens: a narrower class than the column. */
    int place;

    /** The value that says which thread, host or request the line is about; zero until it has come. */
    int key;

    int lastShape;

    /** The last field's value. */
    int before;

    /** Whether the last field had the value before it in its column. */
    int lastOutcome;
}
