package dev.refrain.internal.codec.paged;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyCoder;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A volume of one page and the copies among its literals, as docs/format/paged.md lays it out. Small: the page, its
 * book and the copies are loaded through the cache. Thread-safe.
 */
public final class PagedVolume {
    static final int MAX_COPIES = 1 << 20;

    /** The ways to have a book. A higher number is followed by that many less one distances to volumes with it. */
    private static final int NO_BOOK = 0;

    private static final int OWN_BOOK = 1;
    private static final int MAX_BOOK_HOLDERS = 2;

    private final Volume volume;
    private final PageKinds kinds;
    private final PageKind kind;
    private final Budget budget;
    private final int literals;
    private final boolean holdsBook;
    private final long[] bookAddresses;
    private final int copyCount;
    private final Cache.Entry<Copies> copies;
    private final Cache.Entry<PageKind.Book> book;
    private final StoredPage page;

    private PagedVolume(Volume volume, PageKinds kinds, Cache cache, Budget budget) throws IOException {
        this.volume = volume;
        this.kinds = kinds;
        this.kind = Objects.requireNonNull(kinds.of(volume.header().codec()));
        this.budget = budget;
        ByteReader layout = new ByteReader(part(0), "a volume's layout");
        long length = volume.header().length();
        long copied = layout.readVarint(length, "the copied bytes");
        int books = layout.readCount(OWN_BOOK + MAX_BOOK_HOLDERS, "the book");
        holdsBook = books == OWN_BOOK;
        bookAddresses = new long[Math.max(0, books - OWN_BOOK)];
        for (int holder = 0; holder < bookAddresses.length; holder++) {
            long address = volume.earlier().end();
            bookAddresses[holder] = address - layout.readVarint(address, "the distance to a book");
        }
        copyCount = copied == 0 ? 0 : layout.readCount(Math.min(copied, MAX_COPIES), "the number of copies");
        if (length - copied > PageKind.MAX_LENGTH
                || (copied > 0 && copyCount == 0)
                || volume.partCount() < firstPart()) {
            throw new CorruptArchiveException("a volume's page and copies cannot make its " + length + " bytes");
        }
        literals = (int) (length - copied);
        copies = copiesFrom(layout.position(), cache);
        book = bookEntry(cache);
        page = new StoredPage(kind, new Parts(), cache, budget);
    }

    /**
     * Reads the layout of a volume whose codec is a kind of page. In an archive that is done once, and all who ask share
     * one page; elsewhere the page goes into the given cache, or into one of its own.
     */
    public static PagedVolume of(Volume volume, PageKinds kinds, @Nullable Cache cache, Budget budget)
            throws IOException {
        Earlier.Place here = volume.earlier().here();
        if (here != null && isSame(here.volume().header(), volume.header())) {
            return at(here, kinds, budget);
        }
        return new PagedVolume(
                volume, kinds, cache != null ? cache : new Cache(budget.usable(Budget.Share.CACHE)), budget);
    }

    static PagedVolume at(Earlier.Place place, PageKinds kinds, Budget budget) throws IOException {
        return place.shared(new Earlier.Opener<PagedVolume>() {
            @Override
            public PagedVolume open(Volume volume, Cache cache) throws IOException {
                return new PagedVolume(volume, kinds, cache, budget);
            }
        });
    }

    /** A volume of no text. */
    public static Volume empty() {
        return Volume.of(
                new Volume.Header(PlainKind.NUMBER, 0, 0, 0), List.of(layout(new Copies(), false, new long[0])));
    }

    /** Part 0 of a volume. With no distances to holders, it has a book only if it {@code holdsBook}. */
    static byte[] layout(Copies copies, boolean holdsBook, long[] bookDistances) {
        ByteWriter layout = new ByteWriter();
        layout.writeVarint(copies.copiedBytes());
        layout.writeVarint(bookDistances.length > 0 || holdsBook ? OWN_BOOK + bookDistances.length : NO_BOOK);
        for (long distance : bookDistances) {
            layout.writeVarint(distance);
        }
        if (copies.count() > 0) {
            layout.writeVarint(copies.count());
            layout.writeBytes(CopyCoder.encode(copies));
        }
        return layout.toArray();
    }

    /** Whether the volume's text is exactly its page's, which is then not empty. */
    public boolean isOnlyPage() {
        return copyCount == 0 && literals > 0;
    }

    /** The literals. It must not be read if it is empty. */
    public StoredPage page() {
        return page;
    }

    public int copyCount() {
        return copyCount;
    }

    /** The copies, at positions in the volume's text. A source before 0 is in the earlier text. */
    public Copies copies() throws IOException {
        return copyCount == 0 ? new Copies() : copies.get();
    }

    Volume volume() {
        return volume;
    }

    List<StoredPage> pages() {
        return literals == 0 ? List.of() : List.of(page);
    }

    /** Whether the volume stores a book, which may have been learnt from the text of the volume before it. */
    public boolean holdsBook() {
        return holdsBook;
    }

    /** The addresses of the earlier volumes that hold the page's book. */
    long[] bookAddresses() {
        return bookAddresses.clone();
    }

    private static boolean isSame(Volume.Header one, Volume.Header other) {
        return one.codec() == other.codec() && one.length() == other.length() && one.checksum() == other.checksum();
    }

    private int firstPart() {
        return holdsBook ? 2 : 1;
    }

    private byte[] part(int index) throws IOException {
        if (index >= volume.partCount()) {
            throw new CorruptArchiveException("a volume lacks one of its parts");
        }
        return volume.part(index);
    }

    private Cache.Entry<Copies> copiesFrom(int position, Cache cache) {
        return new Cache.Entry<>(cache) {
            @Override
            protected Copies load() throws IOException {
                long length = volume.header().length();
                Copies read = CopyCoder.decode(
                        new RangeDecoder(part(0), position),
                        copyCount,
                        length,
                        volume.earlier().end());
                if (read.copiedBytes() != length - literals) {
                    throw new CorruptArchiveException(
                            "a volume's page and copies do not make its " + length + " bytes");
                }
                return read;
            }

            @Override
            protected long weigh(Copies loaded) {
                return 48L * copyCount;
            }
        };
    }

    private Cache.Entry<PageKind.Book> bookEntry(Cache cache) {
        return new Cache.Entry<>(cache) {
            @Override
            protected PageKind.Book load() throws IOException {
                return kind.openBook(part(1), budget);
            }

            @Override
            protected long weigh(PageKind.Book loaded) {
                return loaded.heapBytes();
            }
        };
    }

    /** The book is stored twice, since all these pages would be lost with it. */
    private PageKind.@Nullable Book sharedBook() throws IOException {
        CorruptArchiveException failure = null;
        for (long address : bookAddresses) {
            try {
                Earlier.Place place = volume.earlier().at(address);
                boolean fits =
                        place.address() == address && place.volume().header().codec() == kind.number();
                PagedVolume holder = fits ? at(place, kinds, budget) : null;
                if (holder == null || !holder.holdsBook) {
                    throw new CorruptArchiveException("a page's book is not where it says");
                }
                return holder.book.get();
            } catch (CorruptArchiveException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return null;
    }

    private final class Parts implements PageParts {
        @Override
        public int length() {
            return literals;
        }

        @Override
        public int count() {
            return volume.partCount() - firstPart();
        }

        @Override
        public int partLength(int index) {
            return index < count() ? volume.partLength(firstPart() + index) : 0;
        }

        @Override
        public byte[] part(int index) throws IOException {
            return PagedVolume.this.part(firstPart() + index);
        }

        @Override
        public PageKind.@Nullable Book book() throws IOException {
            return holdsBook ? book.get() : sharedBook();
        }
    }
}
