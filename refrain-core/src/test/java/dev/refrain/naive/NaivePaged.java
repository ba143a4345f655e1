package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.Arrays;
import java.util.List;

/** Codecs 5 to 11, from docs/format/paged.md. */
final class NaivePaged {
    private NaivePaged() {}

    static byte[] decode(NaiveDecoder.Volume volume, long address, NaiveVolumes earlier) {
        List<byte[]> parts = volume.parts();
        Bytes layout = new Bytes(parts.get(0));
        long copied = layout.varint();
        int bookField = layout.count();
        check(bookField <= 3, "the book's field");
        earlier.met.add("book " + bookField);
        byte[] book = bookField == 1 ? parts.get(1) : null;
        for (int holder = 1; holder < bookField; holder++) {
            byte[] held = bookOf(earlier.startingAt(address - layout.varint()).volume, volume.codec());
            check(book == null || Arrays.equals(book, held), "holders of different books");
            book = held;
        }
        int copies = copied > 0 ? layout.count() : 0;
        check(copied == 0 ? !layout.hasMore() : copies > 0 && copies <= 1 << 20, "the number of copies");

        int length = Math.toIntExact(volume.length() - copied);
        List<byte[]> own = parts.subList(bookField == 1 ? 2 : 1, parts.size());
        int codec = volume.codec();
        check(length == 0 || codec == 8 || codec == 10 || own.size() == 1, "the number of a page's parts");
        long phrases = 0;
        byte[] page;
        if (length == 0) {
            earlier.met.add("empty page");
            page = new byte[0];
        } else if (codec == 6) {
            NaivePhrases decoder = NaivePhrases.open(own.get(0), length, earlier.met);
            phrases = decoder.phrases;
            page = decoder.decode();
        } else if (codec == 8) {
            NaiveRecords decoder = new NaiveRecords(book, own, earlier.met);
            phrases = decoder.newTokens;
            page = decoder.decode(length);
        } else {
            page = switch (codec) {
                case 5 -> own.get(0);
                case 7 -> new NaiveMatches(own.get(0), length, earlier.met).decode();
                case 9 -> new NaiveLz(own.get(0), length, earlier.met).decode();
                case 10 -> NaiveBases.decode(own, length, earlier.met);
                default -> NaiveShort.decode(own.get(0), length);
            };
        }
        check(page.length == length, "a page's length");
        check(volume.size() == copies + phrases, "a volume's size");

        Bytes literals = new Bytes(page);
        Tape text = new Tape(volume.length());
        if (copies > 0) {
            new NaiveCopies(new Coder(layout.rest()), address, earlier).run(copies, literals, text);
        }
        text.add(literals.rest());
        return text.whole();
    }

    private static byte[] bookOf(NaiveDecoder.Volume holder, int codec) {
        Bytes layout = new Bytes(holder.parts().get(0));
        layout.varint();
        check(holder.codec() == codec && layout.varint() == 1, "a holder without a book");
        return holder.parts().get(1);
    }
}
