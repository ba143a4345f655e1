package dev.refrain.cli;

import java.io.IOException;

/** TODO: placeholder. */
final class CatCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("cat", "not yet implemented").operands("...", 0, Syntax.ANY);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        throw new Failure("cat is not yet implemented");
    }
}
