package dev.refrain.internal.classic.listing;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Forms hold arrays, so tests compare them by their listings. */
public final class Listings {
    private Listings() {}

    public static String of(String scheme, Form form) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ListingWriter.write(Schemes.named(scheme).orElseThrow(), form, Budget.standard(), out);
        return out.toString(StandardCharsets.US_ASCII);
    }
}
