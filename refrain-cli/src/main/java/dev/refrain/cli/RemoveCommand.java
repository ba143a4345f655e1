package dev.refrain.cli;

import java.io.IOException;

/** TODO: placeholder. */
final class RemoveCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("remove", "not yet implemented").operands("...", 0, Syntax.ANY);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        throw new Failure("remove is not yet implemented");
    }
}
