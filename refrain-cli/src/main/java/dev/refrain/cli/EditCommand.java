package dev.refrain.cli;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.container.edit.EditScript;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.List;

/** Inserts, deletes and replaces bytes of an archive's text without decompressing it. */
final class EditCommand implements Command {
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

        Budget budget = arguments.budget();
        List<Edit> edits = edits(arguments, console);
        if (!arguments.has(Option.OUTPUT) && !file.isStandardStream()) {
            console.concerning(file.inputName());
            try (ArchiveRewrite rewrite = new ArchiveRewrite(file.path(), budget)) {
                edited(rewrite.reader(), arguments, edits).commit(rewrite);
            }
            return 0;
        }

        try (ArchiveReader archive = Inputs.archive(file, budget, console);
                Output output =
                        Output.revised(arguments.output(), arguments.has(Option.FORCE), inputs(arguments), console)) {
            edited(archive, arguments, edits).writeTo(output.stream());
            output.commit();
        }
        return 0;
    }

    private static List<Edit> edits(Arguments arguments, Console console) throws IOException {
        Budget budget = arguments.budget();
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
            List<Edit> edits = EditScript.parse(Inputs.bytes(script, budget, console), budget);
            if (edits.isEmpty()) {
                console.warn(script.inputName() + ": the script has no edits");
            }
            return edits;
        }
        arguments.required(AT);
        if (arguments.lastOf(DELETE, INSERT, INSERT_FILE) == null) {
            throw new UsageException("nothing to change; give --delete, --insert or --insert-file");
        }
        long at = arguments.number(AT, 0, Grammar.MAX_LENGTH, 0);
        long delete = arguments.number(DELETE, 0, Grammar.MAX_LENGTH, 0);
        Argument text = arguments.value(INSERT);
        Argument source = arguments.value(INSERT_FILE);
        byte[] insert = text != null ? text.bytes() : new byte[0];
        return List.of(new Edit(at, delete, source == null ? insert : Inputs.bytes(source, budget, console), 0));
    }

    /** The archive, and then the script or the file to insert if there is one. */
    private static List<Argument> inputs(Arguments arguments) {
        Argument second = arguments.value(arguments.has(SCRIPT) ? SCRIPT : INSERT_FILE);
        Argument archive = arguments.operands().get(0);
        return second == null ? List.of(archive) : List.of(archive, second);
    }

    private static ArchiveEditor edited(ArchiveReader archive, Arguments arguments, List<Edit> edits)
            throws IOException {
        List<MemberEntry> members = archive.members();
        int member = chosen(archive, members, arguments.operands());
        if (members.get(member).type() != MemberEntry.FILE) {
            throw new RefrainException("that member is not a regular file, so it has no text to edit");
        }
        ArchiveEditor editor = new ArchiveEditor(archive, members, member);
        for (Edit edit : edits) {
            editor.apply(edit);
        }
        return editor;
    }

    /** Of members with one name the last, as cat chooses. */
    private static int chosen(ArchiveReader archive, List<MemberEntry> members, List<Argument> operands)
            throws IOException {
        if (operands.size() == 1) {
            if (members.size() != 1) {
                throw new RefrainException("the archive has " + members.size() + " members; name the one to edit");
            }
            return 0;
        }
        return MemberNames.catalog(archive, operands.get(0))
                .find(operands.get(1).bytes());
    }
}
