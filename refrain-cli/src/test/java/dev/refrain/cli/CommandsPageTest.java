package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds docs/commands.md and the man page to the commands' definitions. */
class CommandsPageTest {
    @Test
    void theTableHasEveryCommandAsItsHelpGivesIt() throws IOException {
        List<String> expected = Invocation.all().stream()
                .skip(1)
                .filter(invocation -> !invocation.isGroup())
                .map(CommandsPageTest::row)
                .toList();
        List<String> found = Files.readAllLines(Path.of("../docs/commands.md")).stream()
                .filter(line -> line.startsWith("| `refrain "))
                .map(line -> line.substring(0, line.lastIndexOf("| [")))
                .toList();
        assertEquals(String.join("\n", expected), String.join("\n", found));
    }

    @Test
    void everyHelpFitsAHundredColumns() {
        for (Invocation invocation : Invocation.all()) {
            for (String line :
                    Help.of(invocation.words(), invocation.syntax()).lines().toList()) {
                assertTrue(line.length() <= 100, line);
            }
        }
    }

    @Test
    void theManPageHasEveryOptionUnderItsCommand() {
        String page = ManPage.of("1", LocalDate.EPOCH).replace("\\-", "-");
        for (Invocation invocation : Invocation.all().stream().skip(1).toList()) {
            int start = page.indexOf(".SS \"" + invocation.words() + " ");
            String section = page.substring(start, page.indexOf("\n.S", start));
            for (Option option : invocation.options()) {
                boolean shared = option == Option.HELP || option == Option.MEMORY;
                assertTrue(shared || section.contains(option.synopsis()), invocation.words() + " " + option.name());
            }
        }
    }

    private static String row(Invocation invocation) {
        Syntax syntax = invocation.syntax();
        return "| `" + (invocation.words() + " " + syntax.operandUsage()).strip() + "` | " + syntax.summary() + " ";
    }
}
