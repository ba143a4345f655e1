package dev.refrain.markup.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.markup.MarkupTooLargeException;
import org.junit.jupiter.api.Test;

class OptimizerTest {
    @Test
    void aHeapThatIsTooSmallIsNamed() {
        Exception refusal =
                assertThrows(MarkupTooLargeException.class, () -> Optimizer.requireMemory(30 << 20, 24 << 20, 1 << 30));
        assertEquals(
                "optimising it needs at least 30 MiB of memory, but 24 MiB is allowed; raise the JVM's -Xmx",
                refusal.getMessage());
    }
}
