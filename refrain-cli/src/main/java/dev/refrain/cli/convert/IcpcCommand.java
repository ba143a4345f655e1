package dev.refrain.cli.convert;

import dev.refrain.Options;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import dev.refrain.papers.Icpc;
import java.io.IOException;

/** {@code refrain icpc}: the text format of the ICPC 2000 problem "File Compression". */
public final class IcpcCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("icpc", "encode or decode the text format of the ICPC 2000 problem")
                .subcommands(
                        new Syntax("encode", "replace repeats of 7 or more characters by references")
                                .operands("[FILE]", 0, 1)
                                .details(
                                        """
                                        An empty line ends a segment, and two end the input. A reference is
                                        %POSITION%LENGTH and a newline, in base64 digits; a percent sign is doubled.
                                        A line of 72 '+' follows each segment."""),
                        new Syntax("decode", "turn encoded segments back into the problem's input")
                                .operands("[FILE]", 0, 1));
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Options options = arguments.options();
        byte[] input = Inputs.bytes(arguments.inputs().get(0), options, console);
        if (arguments.command().equals("encode")) {
            Icpc.encode(input, console.out(), options);
        } else {
            Icpc.decode(input, console.out(), options);
        }
        return 0;
    }
}
