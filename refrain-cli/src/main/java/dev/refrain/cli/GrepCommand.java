package dev.refrain.cli;

import java.io.IOException;

/** TODO: placeholder. */
final class GrepCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("grep", "not yet implemented").operands("...", 0, Syntax.ANY);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        throw new Failure("grep is not yet implemented");
    }
}
