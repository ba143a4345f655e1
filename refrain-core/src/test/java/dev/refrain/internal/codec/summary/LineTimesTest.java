package dev.refrain.internal.codec.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.CorruptArchiveException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LineTimesTest {
    /** The time, or a dash for none; a space; and the line. The year 2000 stands for no year. */
    private static final String CASES =
            """
            2025-03-01T14:00:05.250Z 2025-03-01T14:00:05.250Z INFO started
            2025-03-01T14:00:05.123456789-04:00 2025-03-01T14:00:05.1234567891-04:00 x
            2025-03-01T14:00:05.250Z 2025-03-01 14:00:05,250 INFO [main] x 1445062781478
            2025-03-01T14:00:05.250+05:30 2025-03-01T14:00:05,250+0530 x
            2025-03-01T14:00:05+01:00 [2025-03-01 14:00:05 +0100] x
            2025-03-01T14:00:05+03:00 2025-03-01 14:00:05 +03 [77] LOG: x
            2025-03-01T14:00:05Z 2025-03-01 14:00:05 -1234 rows
            2025-03-01T14:00:05Z 2025-03-01 14:00:05 CET::@:[12760]:LOG: x
            2025-03-01T09:00:05Z 2025-03-01  9:00:05 0 [Note] x
            2025-03-01T14:00Z INFO [main] 2025-03-01 14:00 x
            2016-01-01T00:30:04.910Z 2016/01/01 00:30:04.91,18.0772,-67.1027
            2016-01-01T00:30:04Z 2016/01/01 00:30:04,18.0772,-67.1027
            2025-03-01T14:00:05.250Z 20250301T140005,250 x
            2025-03-01T14:00:05.250Z 20250301140005250 x
            2025-03-01T14:00:05.250Z 01 Mar 2025 14:00:05,250 x
            2025-03-01T14:00:05.250Z 01-Mar-2025 14:00:05.250 x
            2015-05-17T10:05:03-07:00 10.188.10.153 - frank [17/May/2015:10:05:03 -0700] "GET /2020-01-01T00:00:00"
            2000-03-01T14:00:05Z Mar  1 14:00:05 host sshd[1]: expires 2031-01-01 00:00:00
            2000-02-29T14:00:05Z <34>Feb 29 14:00:05 2005 x
            2005-12-04T04:47:44Z [Sun Dec 04 04:47:44 2005] [notice] x
            2025-03-01T00:30:05Z Mar 1, 2025 12:30:05 AM x
            2025-03-01T13:30:05Z Mar 1, 2025 1:30:05 PM x
            2003-10-11T22:14:15.003Z <34>1 2003-10-11T22:14:15.003Z host
            2025-03-01T00:00Z 2025-03-01,12.5
            2025-03-01T14:00:05Z 1740837605 x
            2025-03-01T14:00:05.510Z 1740837605.510000\tCWGtK431H9XuaTN4fi\t2020-01-01 00:00:00
            2025-03-01T14:00:05.250Z [1740837605250] x
            2025-03-01T14:00:05.250500Z 1740837605250.5 x
            2025-03-01T14:00:05Z 460903 daemon node-25 server subsys 1740837605 1 failed
            2025-03-01T14:00:05Z level=info id=1234567890 ts=1740837605 x
            2025-03-01T14:00:05Z 1234567890,2025-03-01 14:00:05,x
            2025-03-01T14:00:05.250-04:00 {"t":{"$date":"2025-03-01T14:00:05.250-04:00"},"time":1000000000}
            2025-03-01T14:00:05.250Z {"load_timestamp":1445680800424,"timestamp":1740837605250}
            2025-03-01T14:00:05Z {"log":"\\"time\\":1000000000","req":{"time":1100000000},"time": "2025-03-01T14:00:05Z"}
            2025-03-01T14:00:05Z {"id":1234567890,"created_at":1740837605}
            2025-03-01T14:00:05Z { "when": 1740837605, "size": 17}
            2015-05-17T10:05:03Z {"time_local":"17/May/2015:10:05:03 +0000"}
            2025-03-01T14:00:05Z   2025-03-01 14:00:05 indented
            - \tat org.Foo.bar(Foo.java:12) 1740837605
            - \tWHERE made > '2019-01-01 00:00:00'
            - java.io.IOException: expected 1073741824 bytes
            - the size was 1073741824
            - application_1445062781478_0011 finished
            - size=1073741824
            - 2025-02-29 14:00:05 does not exist
            - 2025-03-01 25:00:05 does not exist
            - 12025-03-01 14:00:05
            - 17408376051 has eleven digits
            - May I come in at 12:00:05
            - {"message":"none","n":12}
            """;

    @Test
    void readsEachSpellingAndNothingElse() {
        for (String row : CASES.lines().toList()) {
            String expected = row.substring(0, row.indexOf(' '));
            byte[] line = ("99" + row.substring(expected.length() + 1) + "99").getBytes(UTF_8);
            Timestamp time = new LineTimes().of(line, 2, line.length - 2);
            assertEquals(expected, time == null ? "-" : written(time).toString(), row);
            assertEquals(expected.startsWith("2000"), time != null && time.isYearless(), row);
        }
    }

    @Test
    void readsNothingPastALineThatIsCutAnywhere() {
        for (String row : CASES.lines().toList()) {
            byte[] line = row.substring(row.indexOf(' ') + 1).getBytes(UTF_8);
            for (int end = 0; end <= line.length; end++) {
                Timestamp alone = new LineTimes().of(Arrays.copyOf(line, end), 0, end);
                Timestamp within = new LineTimes().of(line, 0, end);
                assertEquals(alone == null ? null : written(alone), within == null ? null : written(within), row);
            }
        }
    }

    @Test
    void countsDaysAsTheJdkDoes() {
        for (LocalDate day = LocalDate.of(1900, 1, 1); day.getYear() < 2200; day = day.plusDays(1)) {
            assertEquals(day.toEpochDay(), Timestamp.epochDay(day.getYear(), day.getMonthValue(), day.getDayOfMonth()));
        }
    }

    @Test
    void aSummaryHasTheRangeAndTheLastTime() throws IOException {
        String lines = "header\n" + "1969-12-31 23:59:59.5 -0100 x\n2025-03-01T14:00:05+02:00\n".repeat(2000)
                + "2001-09-09T01:46:40Z\n\tat x";
        TimeSummary expected = new TimeSummary(
                false,
                false,
                -Timestamp.SECOND / 2,
                1740837605 * Timestamp.SECOND,
                Timestamp.SECOND * Timestamp.SECOND,
                -60,
                120,
                0);
        byte[] stored = TimeSummary.of(lines.getBytes(UTF_8), lines.length());
        assertEquals(expected, TimeSummary.read(stored));
        assertThrows(CorruptArchiveException.class, () -> TimeSummary.read(Arrays.copyOf(stored, stored.length - 1)));
        String mixed = lines + "\nMar  1 14:00:05 x";
        assertNull(TimeSummary.of(mixed.getBytes(UTF_8), mixed.length()));
        assertNull(TimeSummary.of("no time\n".repeat(20_000).getBytes(UTF_8), 160_000));
    }

    private static OffsetDateTime written(Timestamp time) {
        return LocalDateTime.ofInstant(Instant.EPOCH.plusNanos(time.clock()), ZoneOffset.UTC)
                .atOffset(ZoneOffset.ofTotalSeconds(60 * time.zoneMinutes()));
    }
}
