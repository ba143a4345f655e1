package dev.refrain.internal.model.grammar;

/** Very long words with very small grammars. */
public final class Words {
    private static final Grammar A = Grammar.of(new byte[] {'a'});
    private static final Grammar B = Grammar.of(new byte[] {'b'});

    private Words() {}

    public static Grammar fibonacci(int index) {
        Grammar older = B;
        Grammar newer = A;
        for (int i = 1; i < index; i++) {
            Grammar next = newer.concat(older);
            older = newer;
            newer = next;
        }
        return newer;
    }

    public static Grammar thueMorse(int doublings) {
        Grammar word = A;
        Grammar opposite = B;
        for (int i = 0; i < doublings; i++) {
            Grammar next = word.concat(opposite);
            opposite = opposite.concat(word);
            word = next;
        }
        return word;
    }
}
