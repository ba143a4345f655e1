package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    private static final Syntax SYNTAX = new Syntax("sample", "a sample")
            .operands("[A [B]]", 0, 2)
            .options(
                    Option.flag("-c --count", ""),
                    Option.flag("-i", ""),
                    Option.value("-e --regexp", "P", ""),
                    Option.optionalValue("--color --colour", "WHEN", "").oneOf(List.of("always", "never")),
                    Option.digits("-NUM", ""));

    private static String parse(String line) throws UsageException {
        Arguments arguments = Parser.parse(
                SYNTAX, Arrays.stream(line.split(" ", -1)).map(Argument::of).toList());
        return arguments.inOrder().stream()
                        .map(given -> given.option().name() + "=" + given.value() + " ")
                        .collect(Collectors.joining())
                + arguments.operands();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            -ci x             | --count= -i= [x]
            x -iefoo -e -c    | -i= --regexp=foo --regexp=-c [x]
            --reg=a=b --cou - | --regexp=a=b --count= [-]
            --regexp -- -- -c | --regexp=-- [-c]
            --color never     | --color= [never]
            --colo=always     | --color=always []
            -12c3             | -NUM=12 --count= -NUM=3 []
            @file -eé=ü       | --regexp=é=ü [@file]
            """)
    void parsesAsGetoptLong(String line, String expected) throws UsageException {
        assertEquals(expected, parse(line));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            -x            | unknown option '-x'
            --nothing=1   | unknown option '--nothing'
            --co          | could be --count or --color
            -ce           | -e needs a value
            --count=2     | takes no value
            --color=maybe | one of always, never
            a b c         | unexpected argument 'c'
            """)
    void namesTheMistake(String line, String expected) {
        String message = assertThrows(UsageException.class, () -> parse(line)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "17B,17", "4k,4096", "4KB,4096", "512MiB,536870912", "4E,4611686018427387904"})
    void readsSizes(String text, long expected) throws UsageException {
        assertEquals(expected, Sizes.parse(text, "size"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "M", "-1", "1.5G", "1,000", "4X", "4iB", "8E", "99999999999999999999"})
    void refusesWhatIsNoSize(String text) {
        assertThrows(UsageException.class, () -> Sizes.parse(text, "size"));
    }

    @Test
    void recoversBytesThatTheLocaleCouldNotDecode() {
        byte[] line = "java\0Main\0-e\0\0caf\u00e9\0".getBytes(StandardCharsets.ISO_8859_1);
        List<Argument> decoded = List.of(Argument.of("-e"), Argument.of(""), Argument.of("caf\ufffd"));
        assertArrayEquals(
                new byte[] {'c', 'a', 'f', (byte) 0xE9},
                Argument.recover(decoded, line).get(2).bytes());
        List<Argument> other = List.of(Argument.of("-x"), Argument.of(""), Argument.of("caf\ufffd"));
        assertEquals(other, Argument.recover(other, line));
    }

    @Test
    void everyCommandHasHelpAndNoOptionNameTwice() {
        List<Syntax> all = new ArrayList<>(List.of(Commands.implied().syntax()));
        for (String name : Commands.NAMES) {
            Syntax syntax = Commands.create(name).syntax();
            assertEquals(name, syntax.name());
            assertTrue(Cli.run(name, "--help").out().startsWith("Usage: refrain " + name), name);
            assertTrue(Cli.run("--help").out().contains("\n  " + name + " "), name);
            all.add(syntax);
            all.addAll(syntax.allSubcommands());
        }
        for (Syntax syntax : all) {
            Set<String> names = new HashSet<>();
            syntax.allOptions().forEach(option -> option.names()
                    .forEach(name -> assertTrue(names.add(name), syntax.name() + " " + name)));
        }
    }
}
