package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import org.junit.jupiter.api.Test;

/** No failure around a stream passes for success. */
class StreamFailuresTest {
    private static final Options FAST = Options.defaults().withLevel(1);

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private String text() throws IOException {
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void aPrintStreamLearnsOfAnInterruptedWrite() {
        PrintStream print = new PrintStream(new RefrainOutputStream(out, FAST), false, UTF_8);
        Thread.currentThread().interrupt();
        print.write(new byte[2 << 20], 0, 2 << 20);
        assertTrue(Thread.interrupted());
        assertTrue(print.checkError());
    }

    @Test
    void closeFailsAfterAFailureUnlessAborted() throws IOException {
        for (boolean unchecked : new boolean[] {false, true}) {
            Options cancelling = FAST.withProgress(bytes -> {
                if (unchecked) {
                    throw new IllegalStateException();
                }
                throw new IOException("cancelled");
            });
            RefrainOutputStream failed = new RefrainOutputStream(out, cancelling);
            assertThrows(Exception.class, () -> failed.write(new byte[1 << 20]));
            assertThrows(IOException.class, failed::close);
            failed.close();

            RefrainOutputStream aborted = new RefrainOutputStream(out, cancelling);
            assertThrows(Exception.class, () -> aborted.write(new byte[1 << 20]));
            aborted.abort();
            aborted.close();
        }
    }

    @Test
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    void aFailingSourceGivesNoArchive() throws IOException {
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("gone");
            }
        };
        InputStream half = new SequenceInputStream(new ByteArrayInputStream(new byte[100]), failing);
        assertThrows(IOException.class, () -> RefrainOutputStream.compress(half, out, FAST));
        assertThrows(RefrainException.class, this::text);

        out.reset();
        assertEquals(5, RefrainOutputStream.compress(new ByteArrayInputStream("whole".getBytes(UTF_8)), out, FAST));
        assertEquals("whole", text());
    }

    @Test
    void aSecondCloseClosesNothing() throws IOException {
        int[] closes = {0};
        OutputStream writing = new RefrainOutputStream(new ByteArrayOutputStream() {
            @Override
            public void close() {
                closes[0]++;
            }
        });
        InputStream reading = new RefrainInputStream(new ByteArrayInputStream(new byte[0]) {
            @Override
            public void close() {
                closes[0] += 10;
            }
        });
        for (int time = 0; time < 2; time++) {
            writing.close();
            reading.close();
        }
        assertEquals(11, closes[0]);
    }

    @Test
    void eachCheckpointLeavesAnArchiveOfTheTextSoFar() throws IOException {
        for (String scheme : new String[] {"phrasebook", "lz77"}) {
            out.reset();
            RefrainOutputStream archive = new RefrainOutputStream(out, FAST.withScheme(scheme));
            String sofar = "";
            for (String piece : new String[] {"", "one ", "", "two"}) {
                archive.write(piece.getBytes(UTF_8));
                archive.checkpoint();
                sofar += piece;
                assertEquals(sofar, text());
            }
            byte[] before = out.toByteArray();
            archive.close();
            assertArrayEquals(before, out.toByteArray());
        }
    }

    @Test
    void anAbortAfterACheckpointShows() throws IOException {
        for (String later : new String[] {"", "unwritten"}) {
            out.reset();
            try (RefrainOutputStream archive = new RefrainOutputStream(out, FAST)) {
                archive.write('a');
                archive.checkpoint();
                archive.write(later.getBytes(UTF_8));
                archive.abort();
            }
            assertThrows(CorruptArchiveException.class, this::text);
        }
    }
}
