package dev.refrain.internal.classic.weaver;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedLines;
import dev.refrain.internal.classic.scheme.weaver.LeastCostParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Parses each line of a file, as one message, against a list of phrases. */
public final class MessageEncoder {
    /** What is written for a message. */
    public enum Style {
        /** A line with phrases as {@code %} and their number from 001, and {@code %} doubled. */
        TEXT,
        /** The report's units: {@code P} and an index, {@code C}, a length less one and a string, and last {@code E}. */
        BINARY,
        /** A line with the number of those units. */
        COST
    }

    static final int REFERENCE = 'P';
    static final int STRING = 'C';
    static final int END = 'E';

    private MessageEncoder() {}

    public static void encode(byte[] file, byte[][] phrases, Style style, OutputStream out, Budget budget)
            throws IOException {
        long phraseBytes = 0;
        for (byte[] phrase : phrases) {
            phraseBytes += phrase.length;
        }
        budget.requireMemory(LeastCostParser.memoryNeeded(phraseBytes, 0), "the phrase list");
        LeastCostParser parser = new LeastCostParser(phrases);
        for (SavedLines lines = new SavedLines(file); lines.hasNext(); ) {
            byte[] message = lines.next();
            budget.requireMemory(LeastCostParser.memoryNeeded(phraseBytes, message.length), "line " + lines.number());
            LeastCostParser.Parse parse = parser.parse(message);
            if (style == Style.COST) {
                out.write(Long.toString(parse.cost()).getBytes(StandardCharsets.US_ASCII));
            } else {
                int position = 0;
                for (int step : parse.steps()) {
                    if (style == Style.BINARY) {
                        writeUnits(step, message, position, out);
                    } else {
                        writeText(step, message, position, out);
                    }
                    position += parser.length(step);
                }
            }
            out.write(style == Style.BINARY ? END : '\n');
        }
    }

    private static void writeUnits(int step, byte[] message, int position, OutputStream out) throws IOException {
        if (step >= 0) {
            out.write(REFERENCE);
            out.write(step);
        } else {
            out.write(STRING);
            out.write(-step - 1);
            out.write(message, position, -step);
        }
    }

    private static void writeText(int step, byte[] message, int position, OutputStream out) throws IOException {
        if (step >= 0) {
            Markers.write(step + 1, out);
        } else {
            for (int i = 0; i < -step; i++) {
                Markers.writeLiteral(message[position + i], out);
            }
        }
    }
}
