package dev.refrain.cli.search;

import dev.refrain.LineQuery;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code --since} and {@code --until}, which {@code cat} and {@code grep} share. */
final class WindowOptions {
    static final Option SINCE =
            Option.value("--since", "TIME", "only lines whose time is TIME or later, as in 2025-03-01T12:30");
    static final Option UNTIL = Option.value("--until", "TIME", "only lines whose time is before TIME");

    private static final String ISO_8601 = "(\\d{4})-?(\\d\\d)-?(\\d\\d)"
            + "(?:[Tt ](\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?)?)?"
            + " ?([Zz]|UTC|(?<=[Tt ].{2,40})[+-]\\d\\d(?::?\\d\\d)?)?";

    /** A time as it was typed, and its zone if it has one. */
    private record Typed(LocalDateTime clock, @Nullable ZoneOffset zone) {}

    private WindowOptions() {}

    static boolean areGiven(Arguments arguments) {
        return arguments.has(SINCE) || arguments.has(UNTIL);
    }

    static LineQuery apply(LineQuery query, Arguments arguments, Console console) throws UsageException {
        Typed since = arguments.has(SINCE) ? parse(SINCE, arguments.text(SINCE, "")) : null;
        Typed until = arguments.has(UNTIL) ? parse(UNTIL, arguments.text(UNTIL, "")) : null;
        if (since != null
                && until != null
                && Objects.equals(since.zone, until.zone)
                && !since.clock.isBefore(until.clock)) {
            console.warning("--until is not after --since, so no line lies between them");
        }
        if (since != null) {
            query = since.zone == null ? query.since(since.clock) : query.since(since.clock.toInstant(since.zone));
        }
        if (until != null) {
            query = until.zone == null ? query.until(until.clock) : query.until(until.clock.toInstant(until.zone));
        }
        return query;
    }

    private static Typed parse(Option option, String text) throws UsageException {
        Matcher parts = Pattern.compile(ISO_8601).matcher(text.strip());
        if (!parts.matches()) {
            throw new UsageException(option.name() + " takes a time such as 2025-03-01, '2025-03-01 12:30' or"
                    + " 2025-03-01T12:30:05.25+01:00, not '" + text + "'");
        }
        int[] fields = new int[6];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = parts.group(i + 1) == null ? 0 : Integer.parseInt(parts.group(i + 1));
        }
        String fraction = parts.group(7) == null ? "" : parts.group(7);
        int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
        boolean endOfDay = fields[3] == 24 && (fields[4] | fields[5] | nanos) == 0;
        String zone = parts.group(8);
        try {
            LocalDateTime clock = LocalDateTime.of(
                    fields[0], fields[1], fields[2], endOfDay ? 0 : fields[3], fields[4], fields[5], nanos);
            return new Typed(
                    endOfDay ? clock.plusDays(1) : clock,
                    zone == null ? null : Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone));
        } catch (DateTimeException e) {
            throw new UsageException(option.name() + " " + text + " is a time that does not exist");
        }
    }
}
