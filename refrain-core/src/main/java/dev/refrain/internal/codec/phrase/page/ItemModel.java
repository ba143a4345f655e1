package dev.refrain.internal.codec.phrase.page;

import dev.refrain.CorruptArchiveException;

/** Codes the items of a page. An item refers to a symbol, or defines a phrase of two items or more. */
interface ItemModel {
    /** Where an item stands: in the text itself, or in a phrase. */
    int IN_TEXT = 0;

    int FIRST = 1;
    int LAST = 2;
    int INSIDE = 3;
    int PLACES = 4;

    static int place(boolean inText, boolean first, boolean last) {
        return inText ? IN_TEXT : first ? FIRST : last ? LAST : INSIDE;
    }

    void writeReference(int place, int symbol) throws CorruptArchiveException;

    /** {@code nextReference} is the symbol that the phrase's text starts with. */
    void writeDefinition(int place, int size, int nextReference);

    /** The symbol referred to, or minus the size of the phrase defined. */
    int readItem(int place) throws CorruptArchiveException;

    /** Takes a phrase whose definition has just ended. */
    void add(int symbol);
}
