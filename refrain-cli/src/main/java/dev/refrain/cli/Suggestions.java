package dev.refrain.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Map;

/** Tells a word that was meant as a command from a file to compress. */
final class Suggestions {
    /** Each command, with what other tools call it. */
    private static final Map<String, List<String>> SYNONYMS = Map.of(
            "compress", List.of("pack", "zip", "encode", "create"),
            "decompress", List.of("uncompress", "unpack", "unzip", "decode", "expand"),
            "test", List.of("check", "verify", "validate"),
            "info", List.of("stat", "stats", "describe", "inspect"),
            "cat", List.of("show", "print", "view", "read", "head", "tail", "faidx"),
            "grep", List.of("search", "match", "query", "rg", "egrep", "zgrep"),
            "cmp", List.of("diff"),
            "add", List.of("append", "update"),
            "list", List.of("ls", "dir"),
            "remove", List.of("rm", "delete", "del"));

    private Suggestions() {}

    /** Refuses a first word that is no file and is nearly a command, before the other words are compressed. */
    static void refuseMistakenCommand(Argument first) throws Failure {
        String command = commandFor(first.text());
        if (!command.isEmpty()
                && !Files.exists(first.path(), LinkOption.NOFOLLOW_LINKS)
                && !Files.exists(first.withSuffix(".rfn").path())) {
            throw new Failure(first + ": No such file or directory, nor a command; try 'refrain " + command + "'");
        }
    }

    private static String commandFor(String word) {
        for (String command : Commands.NAMES) {
            if (SYNONYMS.getOrDefault(command, List.of()).contains(word)) {
                return command;
            }
        }
        for (String command : Commands.NAMES) {
            if (isOneSlipFrom(word, command)) {
                return command;
            }
        }
        return word.equals("version") ? "--version" : word.equals("mv") ? "rename" : "";
    }

    /** Whether one letter is missing, added or wrong, or two have changed places. */
    private static boolean isOneSlipFrom(String typed, String meant) {
        int shorter = Math.min(typed.length(), meant.length());
        int start = 0;
        while (start < shorter && typed.charAt(start) == meant.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shorter
                && typed.charAt(typed.length() - 1 - end) == meant.charAt(meant.length() - 1 - end)) {
            end++;
        }
        String wrong = typed.substring(start, typed.length() - end);
        String right = meant.substring(start, meant.length() - end);
        boolean swapped = wrong.length() == 2 && right.equals("" + wrong.charAt(1) + wrong.charAt(0));
        return swapped || (wrong.length() <= 1 && right.length() <= 1);
    }
}
