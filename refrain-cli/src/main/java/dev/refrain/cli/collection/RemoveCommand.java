package dev.refrain.cli.collection;

import dev.refrain.Member;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import java.io.IOException;
import java.util.List;

/** {@code refrain remove}. */
public final class RemoveCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("remove", "take members out of a collection, leaving nothing of them")
                .operands("ARCHIVE MEMBER...", 2, Syntax.ANY)
                .options(Effort.all())
                .options(Option.INDEPENDENT, Option.THREADS, Option.VERBOSE, FileOptions.QUIET)
                .details(
                        """
                        A directory's name stands for all members below it. Text that shared a volume with them, or
                        copied from them, is compressed again, at the level given here.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Argument> operands = arguments.operands();
        String[] names = new String[operands.size() - 1];
        for (int index = 0; index < names.length; index++) {
            names[index] = Member.nameOf(operands.get(index + 1).bytes());
        }
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            report.collection(arguments.options().withLevel(Effort.level(arguments)))
                    .remove(names);
        }
        return 0;
    }
}
