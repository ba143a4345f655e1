package dev.refrain.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the command line in process, with captured streams. */
final class Cli {
    @SuppressWarnings("ArrayRecordComponent")
    record Result(int status, byte[] bytes, String err) {
        /** Standard output as UTF-8. */
        String out() {
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private final Map<String, String> environment = new HashMap<>();
    private byte[] input = {};
    private String terminals = "";

    /** A word is a byte array, or anything else as its string in UTF-8. */
    static Result run(Object... words) {
        return new Cli().call(words);
    }

    Cli stdin(byte[] bytes) {
        input = bytes;
        return this;
    }

    Cli stdin(String text) {
        return stdin(text.getBytes(StandardCharsets.UTF_8));
    }

    Cli variable(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** The numbers of the streams that pass for terminals, as in {@code "12"}. */
    Cli terminals(String numbers) {
        terminals = numbers;
        return this;
    }

    Result call(Object... words) {
        List<Argument> arguments = new ArrayList<>();
        for (Object word : words) {
            arguments.add(word instanceof byte[] bytes ? new Argument(bytes) : Argument.of(word.toString()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status =
                Main.run(arguments, new Console(new ByteArrayInputStream(input), out, err, terminals, environment));
        return new Result(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }
}
