package dev.refrain.cli;

import java.io.IOException;

/** One command of the command line, registered in {@link Commands}. */
public interface Command {
    Syntax syntax();

    /**
     * Does the work and returns the exit status. An exception becomes one line on standard error and the syntax's
     * error status, and so does any {@link Console#report}. Standard output is flushed afterwards.
     */
    int run(Arguments arguments, Console console) throws IOException;
}
