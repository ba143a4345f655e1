package dev.refrain.cli;

import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.collection.Catalog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Members' names as the command line takes and prints them. */
final class MemberNames {
    private MemberNames() {}

    /** The members of the archive that an operand names, under the names that {@code list} shows. */
    static Catalog catalog(ArchiveReader archive, Argument file) throws IOException {
        return Catalog.of(archive, file.isStandardStream() ? null : file.path());
    }

    /** The operands after the archive. */
    static List<byte[]> operands(Arguments arguments) {
        List<byte[]> names = new ArrayList<>();
        for (Argument name :
                arguments.operands().subList(1, arguments.operands().size())) {
            names.add(name.bytes());
        }
        return names;
    }

    /** On one line: backslashes, control characters and bytes that are not UTF-8 are escaped as in listings. */
    static String escaped(byte[] name) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(name);
        CharBuffer valid = CharBuffer.allocate(name.length);
        StringBuilder text = new StringBuilder();
        while (bytes.hasRemaining()) {
            boolean malformed = decoder.decode(bytes, valid.clear(), true).isError();
            for (valid.flip(); valid.hasRemaining(); ) {
                appendEscaped(valid.get(), text);
            }
            if (malformed) {
                text.append(AsciiWriter.escaped(bytes.get() & 0xFF));
            }
        }
        return text.toString();
    }

    private static void appendEscaped(char next, StringBuilder text) {
        if (next != '\\' && !Character.isISOControl(next)) {
            text.append(next);
            return;
        }
        for (byte part : String.valueOf(next).getBytes(StandardCharsets.UTF_8)) {
            text.append(AsciiWriter.escaped(part & 0xFF));
        }
    }
}
