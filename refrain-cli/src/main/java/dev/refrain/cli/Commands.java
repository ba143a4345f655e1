package dev.refrain.cli;

import dev.refrain.cli.collection.AddCommand;
import dev.refrain.cli.collection.EditCommand;
import dev.refrain.cli.collection.ExtractCommand;
import dev.refrain.cli.collection.ListCommand;
import dev.refrain.cli.collection.RemoveCommand;
import dev.refrain.cli.collection.RenameCommand;
import dev.refrain.cli.compress.CompressCommand;
import dev.refrain.cli.compress.DecompressCommand;
import dev.refrain.cli.compress.ImpliedCommand;
import dev.refrain.cli.compress.RepairCommand;
import dev.refrain.cli.compress.TestCommand;
import dev.refrain.cli.convert.ConvertCommand;
import dev.refrain.cli.convert.ExportCommand;
import dev.refrain.cli.convert.IcpcCommand;
import dev.refrain.cli.convert.ImportCommand;
import dev.refrain.cli.convert.MarkupCommand;
import dev.refrain.cli.convert.WeaverCommand;
import dev.refrain.cli.report.CompareCommand;
import dev.refrain.cli.report.InfoCommand;
import dev.refrain.cli.report.MeasureCommand;
import dev.refrain.cli.report.NcdCommand;
import dev.refrain.cli.search.CatCommand;
import dev.refrain.cli.search.CmpCommand;
import dev.refrain.cli.search.FindCommand;
import dev.refrain.cli.search.GrepCommand;
import java.util.List;

/** The register of commands. Only the one that is asked for is loaded. */
final class Commands {
    /** In the order of the help. */
    static final List<String> NAMES = List.of(
            "compress",
            "decompress",
            "test",
            "repair",
            "info",
            "cat",
            "grep",
            "find",
            "cmp",
            "convert",
            "edit",
            "compare",
            "ncd",
            "measure",
            "export",
            "import",
            "add",
            "list",
            "extract",
            "remove",
            "rename",
            "icpc",
            "weaver",
            "markup");

    private Commands() {}

    static Command create(String name) {
        return switch (name) {
            case "compress" -> new CompressCommand();
            case "decompress" -> new DecompressCommand();
            case "test" -> new TestCommand();
            case "repair" -> new RepairCommand();
            case "info" -> new InfoCommand();
            case "cat" -> new CatCommand();
            case "grep" -> new GrepCommand();
            case "find" -> new FindCommand();
            case "cmp" -> new CmpCommand();
            case "convert" -> new ConvertCommand();
            case "edit" -> new EditCommand();
            case "compare" -> new CompareCommand();
            case "ncd" -> new NcdCommand();
            case "measure" -> new MeasureCommand();
            case "export" -> new ExportCommand();
            case "import" -> new ImportCommand();
            case "add" -> new AddCommand();
            case "list" -> new ListCommand();
            case "extract" -> new ExtractCommand();
            case "remove" -> new RemoveCommand();
            case "rename" -> new RenameCommand();
            case "icpc" -> new IcpcCommand();
            case "weaver" -> new WeaverCommand();
            case "markup" -> new MarkupCommand();
            default -> throw new IllegalArgumentException("no command " + name);
        };
    }

    /** What runs when no command is named. */
    static Command implied() {
        return new ImpliedCommand();
    }
}
