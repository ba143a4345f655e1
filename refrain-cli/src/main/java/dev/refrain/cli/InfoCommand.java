package dev.refrain.cli;

import java.io.IOException;

/** TODO: placeholder. */
final class InfoCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("info", "not yet implemented").operands("...", 0, Syntax.ANY);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        throw new Failure("info is not yet implemented");
    }
}
