package dev.refrain.internal.job.collection;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Members' names. Here they are keys: strings with one char for each byte, which sort and hash as the bytes do. */
public final class Names {
    private static final int ESCAPED_BYTES = 0xDC00;

    private Names() {}

    /** The name that a path is stored under: without a leading slash, {@code .} parts, or anything up to a {@code ..}. */
    public static byte[] ofPath(byte[] path) {
        List<String> kept = new ArrayList<>();
        for (String part : parts(key(path))) {
            if (part.equals("..")) {
                kept.clear();
            } else {
                kept.add(part);
            }
        }
        return bytes(String.join("/", kept));
    }

    /** A name as the exported package spells it: UTF-8, in which a byte that is no part of a character is U+DCxx. */
    public static String decode(byte[] name) {
        String plain = shown(name);
        if (plain.indexOf(0xFFFD) < 0) {
            return plain;
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(name);
        CharBuffer text = CharBuffer.allocate(name.length);
        while (decoder.decode(bytes, text, true).isError()) {
            text.put((char) (ESCAPED_BYTES | (bytes.get() & 0xFF)));
        }
        return text.flip().toString();
    }

    /** The inverse of {@link #decode}. */
    public static byte[] encode(String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int start = 0;
        for (int at = 0; at < name.length(); at += Character.charCount(name.codePointAt(at))) {
            if ((name.codePointAt(at) & ~0x7F) == (ESCAPED_BYTES | 0x80)) {
                bytes.writeBytes(name.substring(start, at).getBytes(StandardCharsets.UTF_8));
                bytes.write(name.charAt(at));
                start = at + 1;
            }
        }
        bytes.writeBytes(name.substring(start).getBytes(StandardCharsets.UTF_8));
        return bytes.toByteArray();
    }

    static String key(byte[] name) {
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    static byte[] bytes(String key) {
        return key.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** For messages. */
    static String shown(byte[] name) {
        return new String(name, StandardCharsets.UTF_8);
    }

    /** What lies between the slashes, other than nothing and {@code .}. */
    static List<String> parts(String key) {
        List<String> parts = new ArrayList<>();
        for (String part : key.split("/", -1)) {
            if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts;
    }

    static boolean isAtOrBelow(String key, String directory) {
        return key.startsWith(directory)
                && (key.length() == directory.length() || key.charAt(directory.length()) == '/');
    }

    /** The directory that a name is in; empty at the top. */
    static String parent(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }
}
