package dev.refrain.cli.search;

import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The terminal's colours for each part of grep's output, as {@code --color} and {@code GREP_COLORS} set them. */
final class GrepColors {
    enum Part {
        MATCH("ms", "01;31"),
        CONTEXT_MATCH("mc", "01;31"),
        NAME("fn", "35"),
        LINE_NUMBER("ln", "32"),
        OFFSET("bn", "32"),
        SEPARATOR("se", "36");

        private final String key;
        private final String standard;

        Part(String key, String standard) {
            this.key = key;
            this.standard = standard;
        }
    }

    private final OutputStream out;
    private final Map<Part, byte[]> starts = new HashMap<>();
    private byte[] end = {};

    GrepColors(Arguments arguments, Console console) throws UsageException {
        out = console.out();
        String when = arguments.text(GrepOptions.COLOR, "never");
        boolean on =
                switch (when) {
                    case "always", "yes", "force" -> true;
                    case "never", "no", "none" -> false;
                    case "", "auto", "tty", "if-tty" ->
                        console.outIsTerminal() && !console.variable("TERM").equals("dumb");
                    default -> throw new UsageException("--color takes never, always or auto, not '" + when + "'");
                };
        if (on) {
            configure(console.variable("GREP_COLORS").split(":", -1));
        }
    }

    private void configure(String[] settings) {
        String erase = Arrays.asList(settings).contains("ne") ? "" : "\u001b[K";
        end = ("\u001b[m" + erase).getBytes(StandardCharsets.UTF_8);
        for (Part part : Part.values()) {
            String code = part.standard;
            for (String setting : settings) {
                if (setting.startsWith(part.key + "=") || (setting.startsWith("mt=") && part.key.startsWith("m"))) {
                    code = setting.substring(3);
                }
            }
            if (!code.isEmpty()) {
                starts.put(part, ("\u001b[" + code + "m" + erase).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    boolean colours(Part part) {
        return starts.containsKey(part);
    }

    void start(Part part) throws IOException {
        byte[] start = starts.get(part);
        if (start != null) {
            out.write(start);
        }
    }

    void end(Part part) throws IOException {
        if (colours(part)) {
            out.write(end);
        }
    }

    void write(Part part, byte[] bytes, int from, int to) throws IOException {
        start(part);
        out.write(bytes, from, to - from);
        end(part);
    }
}
