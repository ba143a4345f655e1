package dev.refrain.internal.scheme.lz78;

/** The two ways of parsing against a growing trie of phrases. */
enum Variant {
    LZ78("lz78", 0, 1),
    LZW("lzw", 256, 0);

    final String schemeName;

    /** The phrases of one byte that are known before the text begins. */
    final int presetPhrases;

    /** 1 if the byte that extends a phrase belongs to the same factor, 0 if it begins the next. */
    final int extraByte;

    Variant(String schemeName, int presetPhrases, int extraByte) {
        this.schemeName = schemeName;
        this.presetPhrases = presetPhrases;
        this.extraByte = extraByte;
    }
}
