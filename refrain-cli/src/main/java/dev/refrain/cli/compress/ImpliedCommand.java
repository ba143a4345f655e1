package dev.refrain.cli.compress;

import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Help;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.Version;
import java.io.IOException;

/** {@code refrain} without a command, in the manner of gzip. Options for the other direction are ignored, as tar needs. */
public final class ImpliedCommand implements Command {
    private static final Option COMPRESS = Option.flag("-z --compress", "compress, as is the default");
    private static final Option DECOMPRESS = Option.flag("-d --decompress --uncompress", "decompress");
    private static final Option TEST = Option.flag("-t --test", "verify archives");
    private static final Option VERSION = Option.flag("-V --version", "show the version");
    private static final Option HELP = Option.flag("-h", "show this help");

    @Override
    public Syntax syntax() {
        return new Syntax("refrain", "compress or decompress files")
                .operands("[FILE...]", 0, Syntax.ANY)
                .options(COMPRESS, DECOMPRESS, TEST)
                .options(Effort.all())
                .options(CompressCommand.ownOptions())
                .options(FileOptions.all())
                .options(DecompressCommand.ownOptions())
                .options(VERSION, HELP);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has(VERSION) || arguments.has(HELP)) {
            console.print(arguments.has(HELP) ? Help.overview() : Version.line());
            return 0;
        }
        if (arguments.has(SizeListing.LIST)) {
            return SizeListing.run(arguments, console);
        }
        if (arguments.has(TEST)) {
            return new TestCommand().run(arguments, console);
        }
        if (arguments.lastOf(COMPRESS, DECOMPRESS) == DECOMPRESS) {
            return new DecompressCommand().run(arguments, console);
        }
        if (arguments.has(DecompressCommand.SALVAGE)) {
            throw new UsageException("--salvage needs -d");
        }
        return new CompressCommand().run(arguments, console);
    }
}
