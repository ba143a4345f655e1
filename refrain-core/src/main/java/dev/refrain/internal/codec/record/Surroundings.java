package dev.refrain.internal.codec.record;

/** What the models of lines and of fields know of the unit being coded. */
final class Surroundings {
    int token;

    /** A hash for the fields that mean the same, whatever the shape of their line. */
    int column;

    /** A hash for the fields after the same tokens: a narrower class than the column. */
    int place;

    /** A hash of the value that says which thread, host or request the line is about; zero until that has come. */
    int key;

    /** A hash of the tokens of the line before. */
    int lastShape;

    /** The number of the last field that was no time, a hash of its value, and the hash before that. */
    long lastNumber;

    int before;
    int twoBefore;

    /** One if the last field had the value before it in its column. */
    int repeated;

    /** Which guesses were right lately, four bits each. */
    int outcomes;
}
