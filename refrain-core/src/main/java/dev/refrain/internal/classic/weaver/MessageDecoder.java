package dev.refrain.internal.classic.weaver;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.io.SavedLines;
import java.io.IOException;
import java.io.OutputStream;

/** Turns what {@link MessageEncoder} wrote back into messages, one a line. */
public final class MessageDecoder {
    private MessageDecoder() {}

    public static void decodeText(byte[] file, byte[][] phrases, OutputStream out) throws IOException {
        for (SavedLines lines = new SavedLines(file); lines.hasNext(); ) {
            byte[] line = lines.next();
            int position = 0;
            while (position < line.length) {
                byte value = line[position++];
                if (value != '%') {
                    out.write(value);
                } else if (position < line.length && line[position] == '%') {
                    out.write(line[position++]);
                } else {
                    int number = Markers.read(line, position);
                    if (number < 0) {
                        throw lines.fault("a phrase is % and three digits; a percent sign is %%");
                    }
                    if (number == 0 || number > phrases.length) {
                        throw lines.fault(noSuchPhrase(number, phrases));
                    }
                    out.write(phrases[number - 1]);
                    position += Markers.DIGITS;
                }
            }
            out.write('\n');
        }
    }

    public static void decodeBinary(byte[] units, byte[][] phrases, OutputStream out) throws IOException {
        int position = 0;
        while (position < units.length) {
            while (unit(units, position) != MessageEncoder.END) {
                position = decodeComponent(units, position, phrases, out);
            }
            position++;
            out.write('\n');
        }
    }

    /** Returns where the next component starts. */
    private static int decodeComponent(byte[] units, int position, byte[][] phrases, OutputStream out)
            throws IOException {
        int marker = unit(units, position);
        if (marker != MessageEncoder.REFERENCE && marker != MessageEncoder.STRING) {
            throw new RefrainException("offset " + position + ": expected P, C or E; is this a binary message?");
        }
        int number = unit(units, position + 1) + 1;
        if (marker == MessageEncoder.REFERENCE) {
            if (number > phrases.length) {
                throw new RefrainException("offset " + position + ": " + noSuchPhrase(number, phrases));
            }
            out.write(phrases[number - 1]);
            return position + 2;
        }
        if (number > units.length - position - 2) {
            throw truncated();
        }
        out.write(units, position + 2, number);
        return position + 2 + number;
    }

    private static int unit(byte[] units, int position) throws RefrainException {
        if (position >= units.length) {
            throw truncated();
        }
        return units[position] & 0xFF;
    }

    private static RefrainException truncated() {
        return new RefrainException("the input ends inside a message");
    }

    private static String noSuchPhrase(int number, byte[][] phrases) {
        return "there is no phrase " + number + ": the list has " + phrases.length + ", numbered from 1";
    }
}
