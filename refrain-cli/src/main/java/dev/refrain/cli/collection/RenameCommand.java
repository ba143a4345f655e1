package dev.refrain.cli.collection;

import dev.refrain.Member;
import dev.refrain.NoSuchMemberException;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import java.io.IOException;
import java.util.List;

/** {@code refrain rename}. */
public final class RenameCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("rename", "give a collection's member, or a directory of members, another name")
                .operands("ARCHIVE OLD NEW", 3, 3)
                .options(Option.VERBOSE, FileOptions.QUIET)
                .details("NEW is the whole new name, and must be free. No text is compressed again.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Argument> operands = arguments.operands();
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            report.collection(arguments.options())
                    .rename(
                            Member.nameOf(operands.get(1).bytes()),
                            Member.nameOf(operands.get(2).bytes()));
        } catch (NoSuchMemberException e) {
            throw MemberNames.missing(e.name());
        }
        return 0;
    }
}
