package dev.refrain.internal.job.collection;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Members' names. Here they are keys: strings with one char for each byte, which sort and hash as the bytes do. */
public final class Names {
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

    /** The directory that a name is in; empty at the top. */
    static String parent(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }
}
