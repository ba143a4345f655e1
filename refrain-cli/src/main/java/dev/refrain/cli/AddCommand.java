package dev.refrain.cli;

import java.io.IOException;

/** TODO: placeholder. */
final class AddCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("add", "not yet implemented").operands("...", 0, Syntax.ANY);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        throw new Failure("add is not yet implemented");
    }
}
