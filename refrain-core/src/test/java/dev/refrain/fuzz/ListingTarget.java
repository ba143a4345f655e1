package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Archive;
import dev.refrain.Interchange;
import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.container.edit.EditScript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A listing is refused, or gives an archive whose own listing stands for the same text. Edit scripts ride along. */
public final class ListingTarget {
    private ListingTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        try {
            EditScript.parse(input, Fuzzing.BUDGET);
            return;
        } catch (RefrainException e) {
            // Not a script, so perhaps a listing.
        }
        byte[] imported;
        try {
            imported = importListing(input);
        } catch (RefrainException e) {
            return;
        }
        try (Archive first = Archive.open(imported, Fuzzing.OPTIONS);
                Archive second = Archive.open(importListing(listing(first)), Fuzzing.OPTIONS)) {
            Fuzzing.requireAlike(first.text(), second.text());
        } catch (LimitExceededException e) {
            // A valid listing may stand for more than the budget holds.
        }
    }

    private static byte[] importListing(byte[] listing) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interchange.importListing(listing, out, Fuzzing.OPTIONS);
        return out.toByteArray();
    }

    private static byte[] listing(Archive archive) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interchange.export(archive, Interchange.Format.LISTING, out);
        return out.toByteArray();
    }

    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        byte[] text = "abracadabra, abracadabra\n\"aaaaaaa\"\u00e9".getBytes(UTF_8);
        for (String scheme : Options.schemes()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (RefrainOutputStream stream =
                    new RefrainOutputStream(out, Options.defaults().withScheme(scheme))) {
                stream.write(text);
            }
            try (Archive archive = Archive.open(out.toByteArray())) {
                seeds.add(listing(archive));
            }
        }
        String typed = "# typed\r\nB -> A^3 \"\u00e9\\x00\"^2\r\n\r\nA = \"ab\"\nS = B^1000000000000 A\n";
        seeds.add(typed.getBytes(UTF_8));
        seeds.add(typed.getBytes(UTF_16));
        seeds.add("scheme rle\n\"a\" 4611686018427387903\n\"b\" 1\n".getBytes(UTF_8));
        seeds.add("scheme lz77\n\"a\"\n\"b\"\ncopy 0 4611686018427387900\n".getBytes(UTF_8));
        seeds.add("scheme esp\nA = \"ab\"^1099511627776\nS = A A\n".getBytes(UTF_8));
        seeds.add("insert 0 \"a\"\ndelete 3 4\nreplace 1 2 \"\\n\"\n".getBytes(UTF_8));
        return seeds;
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
