package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LinePattern.Flag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTest {
    private static final Text POEM = text("one fish\ntwo Fish\n\nred fishes");

    @Test
    void editsAsAStringBuilderDoesAndLeavesTheOriginal() throws IOException {
        Random random = new Random(1);
        String start = "the quick brown fox\n".repeat(5000);
        Text original = text(start);
        StringBuilder truth = new StringBuilder(start);
        Text text = original;
        for (int edit = 0; edit < 5000; edit++) {
            int from = random.nextInt(truth.length() + 1);
            int to = Math.min(truth.length(), from + random.nextInt(20));
            String piece = Integer.toString(edit);
            switch (edit % 4) {
                case 0 -> {
                    text = text.insert(from, piece.getBytes(UTF_8));
                    truth.insert(from, piece);
                }
                case 1 -> {
                    text = text.delete(from, to);
                    truth.delete(from, to);
                }
                case 2 -> {
                    text = text.replace(from, to, text(piece));
                    truth.replace(from, to, piece);
                }
                default -> {
                    text = text.concat(text.slice(from, to));
                    truth.append(truth.substring(from, to));
                }
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        text.writeTo(out);
        assertEquals(truth.toString(), out.toString(UTF_8));
        assertEquals(-1, text.mismatch(text(truth.toString())));
        assertEquals(truth.toString().lines().count(), text.lineCount());
        assertEquals(
                truth.toString().lines().filter(line -> line.contains("k b")).count(),
                text.countLines(LinePattern.compile("k b")));
        assertArrayEquals(start.getBytes(UTF_8), original.read(0, start.length()));
    }

    @Test
    void copiesTheBytesThatItIsGiven() throws IOException {
        byte[] bytes = {1};
        Text text = Text.of(bytes).insert(0, bytes);
        bytes[0] = 2;
        assertArrayEquals(new byte[] {1, 1}, text.read(0, 2));
    }

    @Test
    void mapsLinesToOffsetsAndBack() throws IOException {
        assertEquals(4, POEM.lineCount());
        assertEquals(19, POEM.lineOffset(4));
        assertEquals(POEM.length(), POEM.lineOffset(5));
        assertEquals(1, POEM.lineNumber(8));
        assertEquals(2, POEM.lineNumber(9));
        assertEquals(0, text("").lineCount());
        assertEquals(2, text("a\n").lineOffset(2));
        assertThrows(IndexOutOfBoundsException.class, () -> text("a\n").lineOffset(3));
        assertThrows(IndexOutOfBoundsException.class, () -> POEM.lineOffset(0));
        assertThrows(IndexOutOfBoundsException.class, () -> POEM.lineNumber(POEM.length()));
    }

    @Test
    void searchesUntilTheHandlerStops() throws IOException {
        List<Long> found = new ArrayList<>();
        assertTrue(POEM.find("fish".getBytes(UTF_8), found::add));
        assertFalse(POEM.find(text("ish"), offset -> !found.add(offset)));
        LinePattern word = LinePattern.compile("fish", Flag.IGNORE_CASE, Flag.WHOLE_WORDS, Flag.INVERT);
        assertFalse(POEM.findLines(word, (offset, length, number) -> !found.addAll(List.of(offset, length, number))));
        assertEquals(List.of(4L, 23L, 5L, 18L, 0L, 3L), found);
        assertEquals(3, POEM.count("ish".getBytes(UTF_8)));
        assertEquals(3, POEM.count(text("ish")));
        assertEquals(9, POEM.mismatch(POEM.delete(9, 10)));
    }

    @Test
    void refusesBadArguments() {
        assertThrows(IllegalArgumentException.class, () -> POEM.count(new byte[0]));
        assertThrows(IllegalArgumentException.class, () -> POEM.count(text("")));
        assertThrows(IllegalArgumentException.class, () -> LinePattern.compile("(a)\\1"));
        assertThrows(IndexOutOfBoundsException.class, () -> POEM.delete(5, 4));
        assertThrows(IndexOutOfBoundsException.class, () -> POEM.read(1, Integer.MAX_VALUE));
    }

    @Test
    void readsThroughAChannel() throws IOException {
        SeekableByteChannel channel = POEM.newChannel();
        for (ByteBuffer buffer : List.of(ByteBuffer.allocate(30).position(3).slice(), ByteBuffer.allocateDirect(30))) {
            assertEquals(6, channel.position(23).read(buffer.position(2)));
            assertEquals("fishes", UTF_8.decode(buffer.flip().position(2)).toString());
            assertEquals(channel.size(), channel.position());
            assertEquals(-1, channel.read(buffer.clear()));
        }
        assertThrows(NonWritableChannelException.class, () -> channel.truncate(0));
        channel.close();
        assertThrows(ClosedChannelException.class, channel::position);
    }

    private static Text text(String content) {
        return Text.of(content.getBytes(UTF_8));
    }
}
