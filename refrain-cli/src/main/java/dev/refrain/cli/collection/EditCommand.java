package dev.refrain.cli.collection;

import dev.refrain.Archive;
import dev.refrain.FileCollection;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.NoSuchMemberException;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.TextEdit;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inserts, deletes and replaces bytes of an archive's text without decompressing it. */
public final class EditCommand implements Command {
    private static final long LONGEST_TEXT = 1L << 62;

    private static final Option AT = Option.value("--at", "N", "edit at byte offset N, counted from 0");
    private static final Option DELETE = Option.value("--delete", "N", "delete N bytes there");
    private static final Option INSERT = Option.value("--insert", "TEXT", "insert TEXT there");
    private static final Option INSERT_FILE = Option.value("--insert-file", "F", "insert the content of F there");
    private static final Option SCRIPT = Option.value("--script", "F", "make the edits in F, in order, or none");

    @Override
    public Syntax syntax() {
        return new Syntax("edit", "insert, delete or replace bytes of the text, without decompressing")
                .operands("ARCHIVE [MEMBER]", 1, 2)
                .options(AT, DELETE, INSERT, INSERT_FILE, SCRIPT, Option.OUTPUT, Option.FORCE)
                .details(
                        """
                        The archive is replaced atomically unless -o is given. Deleted text stays in the file until
                        'refrain convert' rebuilds it. A script has one edit to a line, each applied to the text as
                        the lines before left it:
                          insert AT "TEXT"
                          delete AT COUNT
                          replace AT COUNT "TEXT"\
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument file = arguments.operands().get(0);
        Argument name = arguments.operands().size() > 1 ? arguments.operands().get(1) : null;
        Options options = arguments.options();
        List<TextEdit> edits = edits(arguments, console);
        if (!arguments.has(Option.OUTPUT) && !file.isStandardStream()) {
            console.concerning(file.inputName());
            editInPlace(FileCollection.at(file.path(), options), name, edits);
            return 0;
        }
        Output.requireNoTerminal(arguments.output(), arguments.has(Option.FORCE), console);
        try (Archive archive = Inputs.archive(file, options, console);
                Output output =
                        Output.derived(arguments.output(), arguments.has(Option.FORCE), inputs(arguments), console)) {
            Members members = MemberNames.of(archive, file);
            if (name == null && members.list().size() != 1) {
                throw new RefrainException(
                        "the archive has " + members.list().size() + " members; name the one to edit");
            }
            members.writeEdited(
                    name == null ? members.list().get(0) : MemberNames.find(members, name), edits, output.stream());
            output.commit();
        }
        return 0;
    }

    private static void editInPlace(FileCollection collection, @Nullable Argument name, List<TextEdit> edits)
            throws IOException {
        try {
            if (name == null) {
                collection.edit(edits);
            } else {
                collection.edit(Member.nameOf(name.bytes()), edits);
            }
        } catch (NoSuchMemberException e) {
            throw MemberNames.missing(e.name());
        }
    }

    private static List<TextEdit> edits(Arguments arguments, Console console) throws IOException {
        Options options = arguments.options();
        arguments.exclusive(INSERT, INSERT_FILE);
        for (Option single : List.of(AT, DELETE, INSERT, INSERT_FILE)) {
            arguments.exclusive(SCRIPT, single);
            if (arguments.values(single).size() > 1) {
                throw new UsageException(single.name() + " is given twice; use --script for several edits");
            }
        }
        List<Argument> inputs = inputs(arguments);
        if (inputs.size() > 1
                && inputs.get(0).isStandardStream()
                && inputs.get(1).isStandardStream()) {
            throw new UsageException("standard input cannot be both the archive and what to change in it");
        }
        Argument script = arguments.value(SCRIPT);
        if (script != null) {
            List<TextEdit> edits = TextEdit.parse(Inputs.bytes(script, options, console), options);
            if (edits.isEmpty()) {
                console.warn(script.inputName() + ": the script has no edits");
            }
            return edits;
        }
        arguments.required(AT);
        if (arguments.lastOf(DELETE, INSERT, INSERT_FILE) == null) {
            throw new UsageException("nothing to change; give --delete, --insert or --insert-file");
        }
        long at = arguments.number(AT, 0, LONGEST_TEXT, 0);
        long delete = arguments.number(DELETE, 0, LONGEST_TEXT, 0);
        long end = at + Math.min(delete, Long.MAX_VALUE - at);
        Argument text = arguments.value(INSERT);
        Argument source = arguments.value(INSERT_FILE);
        byte[] insert = text != null ? text.bytes() : new byte[0];
        return List.of(TextEdit.replace(at, end, source == null ? insert : Inputs.bytes(source, options, console)));
    }

    /** The archive, and then the script or the file to insert if there is one. */
    private static List<Argument> inputs(Arguments arguments) {
        Argument second = arguments.value(arguments.has(SCRIPT) ? SCRIPT : INSERT_FILE);
        Argument archive = arguments.operands().get(0);
        return second == null ? List.of(archive) : List.of(archive, second);
    }
}
