package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Keeps the target working between runs of the fuzzer. */
class TypedInputTargetTest {
    @Test
    void itsSeedsGetPastTheParsers() throws IOException {
        for (byte[] seed : TypedInputTarget.seeds()) {
            Cli.Result result = TypedInputTarget.run(seed);
            assertEquals(0, result.status(), result.err());
            assertTrue(result.out().startsWith(">"), result.out());
        }
    }
}
