package dev.refrain.cli;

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
