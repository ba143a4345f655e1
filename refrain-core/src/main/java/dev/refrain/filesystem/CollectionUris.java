package dev.refrain.filesystem;

import dev.refrain.Member;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;

/** URIs of the form {@code refrain:file:///data/x.rfn!/docs/README}, after those of jar files. */
final class CollectionUris {
    static final String SCHEME = "refrain";

    private static final String SEPARATOR = "!/";
    private static final String UNESCAPED = "/-._~";

    private CollectionUris() {}

    static URI of(Path archive, String absolutePath) {
        StringBuilder uri = new StringBuilder(SCHEME)
                .append(':')
                .append(archive.toUri().toASCIIString())
                .append('!');
        for (byte next : Member.bytesOf(absolutePath)) {
            if (next > 0 && (Character.isLetterOrDigit(next) || UNESCAPED.indexOf(next) >= 0)) {
                uri.append((char) next);
            } else {
                uri.append('%').append(HexFormat.of().withUpperCase().toHexDigits(next));
            }
        }
        return URI.create(uri.toString());
    }

    /** The archive's own URI may have the separator too, when it is a member of another, so the last one counts. */
    static Path archive(URI uri) {
        String rest = rest(uri);
        int end = rest.lastIndexOf(SEPARATOR);
        return Path.of(URI.create(end < 0 ? rest : rest.substring(0, end))).toAbsolutePath();
    }

    static String path(URI uri) {
        String rest = rest(uri);
        int separator = rest.lastIndexOf(SEPARATOR);
        if (separator < 0) {
            return "/";
        }
        byte[] escaped = rest.substring(separator + 1).getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = 0; at < escaped.length; at += escaped[at] == '%' ? 3 : 1) {
            bytes.write(
                    escaped[at] == '%'
                            ? 16 * HexFormat.fromHexDigit(escaped[at + 1]) + HexFormat.fromHexDigit(escaped[at + 2])
                            : escaped[at]);
        }
        return Member.nameOf(bytes.toByteArray());
    }

    private static String rest(URI uri) {
        if (!SCHEME.equalsIgnoreCase(uri.getScheme())) {
            throw new IllegalArgumentException("the scheme of " + uri + " is not " + SCHEME);
        }
        return uri.getRawSchemeSpecificPart();
    }
}
