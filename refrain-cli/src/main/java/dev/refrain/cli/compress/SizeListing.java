package dev.refrain.cli.compress;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.math.BigInteger;

/** {@code -l}: archives' sizes in the columns of {@code gzip -l}, which scripts read. */
public final class SizeListing {
    public static final Option LIST = Option.flag("-l --list", "list archives' sizes, as gzip -l does");

    private static final int SIZE_WIDTH = 19;
    private static final int RATIO_WIDTH = 6;

    private SizeListing() {}

    static int run(Arguments arguments, Console console) throws IOException {
        Options options = arguments.options();
        FileSelection selection = new FileSelection(arguments, console);
        boolean quiet = arguments.has(FileOptions.QUIET);
        int listed = 0;
        BigInteger allStored = BigInteger.ZERO;
        BigInteger allText = BigInteger.ZERO;
        for (Argument input : selection.inputs(FileSelection.Wanted.ARCHIVES)) {
            try (Archive archive = Inputs.archive(input, options, console)) {
                BigInteger stored = BigInteger.valueOf(archive.archiveBytes());
                BigInteger text = BigInteger.valueOf(archive.text().length());
                if (listed++ == 0 && !quiet) {
                    console.println(row("compressed", "uncompressed", "ratio", "uncompressed_name"));
                }
                Argument stem = selection.withoutSuffix(input);
                String name = input.isStandardStream() ? "stdout" : (stem == null ? input : stem).text();
                console.println(row(stored, text, Console.printable(name)));
                allStored = allStored.add(stored);
                allText = allText.add(text);
            } catch (IOException e) {
                console.report(e);
            }
        }
        if (listed > 1 && !quiet) {
            console.println(row(allStored, allText, "(totals)"));
        }
        return 0;
    }

    /** As gzip's, the ratio is the part saved. */
    private static String row(BigInteger stored, BigInteger text, String name) {
        double saved = text.signum() == 0 ? 0 : 100 - 100 * stored.doubleValue() / text.doubleValue();
        String ratio = (saved < 0 ? "-" : "") + Sizes.decimal(Math.abs(saved), 1) + "%";
        return row(stored.toString(), text.toString(), ratio, name);
    }

    private static String row(String stored, String text, String ratio, String name) {
        return Sizes.rightAligned(stored, SIZE_WIDTH) + " " + Sizes.rightAligned(text, SIZE_WIDTH) + " "
                + Sizes.rightAligned(ratio, RATIO_WIDTH) + " " + name;
    }
}
