package dev.refrain.internal.base.io;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Turns paths into their exact bytes and back, whatever the locale. A URI is the only way in which Java takes or gives
 * a name as bytes. Where names are not bytes, as on Windows, they are spelt in UTF-8.
 */
public final class FileNames {
    private FileNames() {}

    /** Throws {@link InvalidPathException} for a name that the file system cannot have. */
    public static Path pathOf(byte[] name, FileSystem system) {
        String text = new String(name, StandardCharsets.UTF_8);
        if (isAscii(text) || !hasByteNames(system) || text.indexOf(0) >= 0) {
            return system.getPath(text);
        }
        StringBuilder uri = new StringBuilder("file:///");
        for (byte next : name) {
            if (next != '/') {
                uri.append('%').append(HexFormat.of().toHexDigits(next));
            } else if (uri.charAt(uri.length() - 1) != '/') {
                uri.append('/');
            }
        }
        Path rooted = Path.of(URI.create(uri.toString()));
        return name[0] == '/' ? rooted : rooted.subpath(0, rooted.getNameCount());
    }

    /** With {@code /} between the parts. */
    public static byte[] bytesOf(Path path) {
        String text = path.toString();
        if (isAscii(text) || !hasByteNames(path.getFileSystem())) {
            return text.replace(path.getFileSystem().getSeparator(), "/").getBytes(StandardCharsets.UTF_8);
        }
        String uri = Path.of("/").resolve(path).toUri().getRawPath();
        int end = uri.endsWith("/") ? uri.length() - 1 : uri.length();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = path.isAbsolute() ? 0 : 1; at < end; ) {
            boolean escaped = uri.charAt(at) == '%';
            bytes.write(escaped ? HexFormat.fromHexDigits(uri, at + 1, at + 3) : uri.charAt(at));
            at += escaped ? 3 : 1;
        }
        return bytes.toByteArray();
    }

    private static boolean hasByteNames(FileSystem system) {
        return system.equals(FileSystems.getDefault()) && system.getSeparator().equals("/");
    }

    private static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
