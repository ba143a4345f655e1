package dev.refrain.cli.compress;

import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.FileTree;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which files the operands of compress, decompress and test stand for, and which names are those of archives. */
public final class FileSelection {
    public static final Option RECURSIVE = Option.flag("-r --recursive", "take the files in directories, at any depth");
    public static final Option SUFFIX = Option.value("-S --suffix", "SUFFIX", "use this suffix in place of .rfn");

    private static final Argument STANDARD_SUFFIX = Argument.of(".rfn");

    /** Which of a directory's files are taken, by their names. */
    enum Wanted {
        TEXTS,
        ARCHIVES,
        ALL
    }

    private final Arguments arguments;
    private final Console console;
    private final Argument suffix;

    public FileSelection(Arguments arguments, Console console) throws UsageException {
        Argument given = arguments.value(SUFFIX);
        if (given != null && (given.bytes().length == 0 || given.text().contains("/"))) {
            throw new UsageException("--suffix takes the end of a file's name, as in .rfn, not '" + given + "'");
        }
        this.arguments = arguments;
        this.console = console;
        this.suffix = given == null ? STANDARD_SUFFIX : given;
    }

    /** All are found before any is worked on, so that no result is taken for an input. */
    List<Argument> inputs(Wanted wanted) throws IOException {
        List<Argument> inputs = new ArrayList<>();
        for (Argument operand : arguments.inputs()) {
            try {
                if (operand.isStandardStream()) {
                    inputs.add(operand);
                } else if (arguments.has(RECURSIVE) && Files.isDirectory(operand.path())) {
                    for (Argument file : FileTree.filesIn(operand.path(), console)) {
                        if (wanted == Wanted.ALL || (withoutSuffix(file) != null) == (wanted == Wanted.ARCHIVES)) {
                            inputs.add(file);
                        }
                    }
                } else {
                    inputs.add(wanted == Wanted.TEXTS ? operand : completed(operand));
                }
            } catch (Failure e) {
                console.report(e);
            }
        }
        return inputs;
    }

    /** As with gzip, an archive may be named without its suffix. */
    private Argument completed(Argument name) throws Failure {
        boolean absent = !Files.exists(name.path(), LinkOption.NOFOLLOW_LINKS);
        return absent && Inputs.isRegularFile(withSuffix(name)) ? withSuffix(name) : name;
    }

    Argument suffix() {
        return suffix;
    }

    Argument withSuffix(Argument file) {
        return file.withSuffix(suffix);
    }

    /** The name without the chosen suffix or {@code .rfn}; null if it has neither, or nothing else. */
    @Nullable
    Argument withoutSuffix(Argument file) {
        Argument stem = without(suffix, file);
        return stem != null ? stem : without(STANDARD_SUFFIX, file);
    }

    private static @Nullable Argument without(Argument suffix, Argument file) {
        byte[] name = file.bytes();
        int stem = name.length - suffix.bytes().length;
        boolean suffixed = stem > 0
                && name[stem - 1] != '/'
                && Arrays.equals(name, stem, name.length, suffix.bytes(), 0, suffix.bytes().length);
        return suffixed ? file.slice(0, stem) : null;
    }
}
