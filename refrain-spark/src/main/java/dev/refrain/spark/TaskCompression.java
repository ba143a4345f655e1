package dev.refrain.spark;

import dev.refrain.Options;
import java.io.Serializable;
import org.apache.spark.TaskContext;

/** How tasks compress, in a form that can be sent to them. */
record TaskCompression(String scheme, int level, long memory) implements Serializable {
    /** With as many threads as the running task has cores. */
    @SuppressWarnings("deprecation") // What replaces cpus() is not in Spark 4.0.
    Options options() {
        TaskContext task = TaskContext.get();
        return Options.defaults()
                .withScheme(scheme)
                .withLevel(level)
                .withMemory(memory)
                .withThreads(task == null ? 1 : Math.max(1, task.cpus()));
    }
}
