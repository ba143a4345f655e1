package dev.refrain.cli;

/**
 * Keeps the abbreviations that scripts use. {@code --r} meant {@code --rm} before there was a {@code --recursive}, so
 * where a prefix fits several options, those that release 1 had come first.
 */
final class Abbreviations {
    private Abbreviations() {}

    /** Whether release 1's command had a long option, given with its dashes. */
    static boolean isSenior(String command, String option) {
        return (" help memory " + optionsOfRelease1(command) + " ").contains(" " + option.substring(2) + " ");
    }

    private static String optionsOfRelease1(String command) {
        return switch (command) {
            case "refrain" ->
                "compress decompress uncompress test fast best scheme phrase-bias max-phrase-length"
                        + " pointer-bits stdout to-stdout output force keep rm threads verbose quiet max-output salvage"
                        + " version";
            case "compress" ->
                "fast best scheme phrase-bias max-phrase-length pointer-bits stdout to-stdout output force"
                        + " keep rm threads verbose quiet";
            case "decompress" -> "max-output salvage stdout to-stdout output force keep rm threads verbose quiet";
            case "test" -> "threads verbose quiet";
            case "info" -> "json phrases";
            case "cat" -> "offset length lines region max-output threads";
            case "grep" ->
                "extended-regexp fixed-strings regexp file ignore-case no-ignore-case word-regexp line-regexp"
                        + " invert-match count files-with-matches files-without-match max-count only-matching quiet"
                        + " silent no-messages line-number byte-offset with-filename no-filename label null"
                        + " after-context before-context context group-separator no-group-separator color colour include"
                        + " exclude line-buffered text threads";
            case "find" -> "count max-count first quiet pattern-file pattern-archive sequence threads";
            case "cmp" -> "print-bytes ignore-initial verbose bytes quiet silent";
            case "convert" -> "to output expand max-size max-output force verbose threads";
            case "edit" -> "at delete insert insert-file script output force";
            case "compare" -> "scheme max-size max-output threads";
            case "ncd" -> "scheme measure expand max-size max-output threads";
            case "export" -> "format output force";
            case "import" -> "format output force verbose";
            case "add" -> "fast best unpack directory name exclude dereference threads verbose quiet";
            case "list" -> "long verbose null sequences threads";
            case "extract" -> "directory force max-output threads verbose quiet";
            case "remove" -> "fast best threads verbose quiet";
            case "runs" -> "decode decompress verbose";
            case "phrases" -> "used list max-phrase-length";
            case "parse" -> "phrases decode decompress binary cost";
            case "optimize" -> "time output force threads verbose";
            default -> "";
        };
    }
}
