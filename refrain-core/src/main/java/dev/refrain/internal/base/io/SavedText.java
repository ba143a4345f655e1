package dev.refrain.internal.base.io;

import dev.refrain.RefrainException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Brings a file that a person saved to UTF-8. */
public final class SavedText {
    private SavedText() {}

    /** The file in UTF-8. UTF-16 and UTF-32 are known by a byte-order mark, or by the zeros in the first character. */
    public static byte[] toUtf8(byte[] file) throws RefrainException {
        Charset charset = charsetOf(file);
        if (charset.equals(StandardCharsets.UTF_8)) {
            return file;
        }
        ByteBuffer source = ByteBuffer.wrap(file);
        CharBuffer text = CharBuffer.allocate(file.length / 2 + 1);
        boolean malformed = charset.newDecoder().decode(source, text, true).isError();
        String decoded = text.flip().toString();
        if (malformed) {
            long line =
                    1 + decoded.chars().filter(character -> character == '\n').count();
            throw new RefrainException("line " + line + ": not valid " + charset + "; save the file as UTF-8");
        }
        return decoded.getBytes(StandardCharsets.UTF_8);
    }

    private static Charset charsetOf(byte[] file) {
        if (file.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int head = ByteBuffer.wrap(file).getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || file[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return head >>> 16 == 0xFFFE || file[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
