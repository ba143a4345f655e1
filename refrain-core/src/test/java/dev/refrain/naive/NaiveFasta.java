package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Codecs 2, 12 and 13, from docs/format/fasta.md: the directory, new bases, layout and spelling. */
final class NaiveFasta {
    private static final int[] NEXT_ROLE = {1, 2, 0, 4, 5, 3, 6};
    private static final int OWN_HOPS = 4;

    private final NaiveDecoder.Volume volume;
    private final NaiveVolumes earlier;
    private final List<byte[]> parts;
    private final boolean protein;
    private final long reach;
    private final List<int[]> sections;
    private final List<int[]> scripts;
    private final List<int[]> basePages;
    private final List<NaiveVolumes.Addressed> sources = new ArrayList<>();

    NaiveFasta(NaiveDecoder.Volume volume, long address, NaiveVolumes earlier) {
        this.volume = volume;
        this.earlier = earlier;
        parts = volume.parts();
        protein = volume.codec() == 13;
        Bytes directory = new Bytes(parts.get(0));
        reach = directory.varint();
        sections = rows(directory, volume.codec() == 2 ? 4 : 5);
        scripts = rows(directory, 3);
        basePages = rows(directory, 1);
        for (int count = volume.codec() == 2 ? 0 : directory.count(); count > 0; count--) {
            NaiveVolumes.Addressed source = earlier.startingAt(address - directory.varint());
            int codec = source.volume.codec();
            check(protein ? codec == 13 : codec == 2 || codec == 12, "a source volume's codec");
            check(directory.varint() == source.text.length, "a source volume's length");
            check(directory.varint() == sequenceOf(source, 0).length, "a source volume's symbols");
            check(directory.u32() == Bytes.crc(source.volume.parts().get(0)), "a source volume's directory");
            sources.add(source);
        }
        check(
                !directory.hasMore() && parts.size() == 1 + 2 * sections.size() + scripts.size() + basePages.size(),
                "the directory");
        check(volume.size() == scripts.stream().mapToLong(page -> page[2]).sum(), "the number of pieces");
    }

    byte[] text() {
        Bytes symbols = new Bytes(sequence(OWN_HOPS));
        Tape text = new Tape(volume.length());
        for (int i = 0; i < sections.size(); i++) {
            int[] section = sections.get(i);
            byte[] spelled = spell(symbols.take(section[1]), parts.get(2 + 2 * i));
            text.add(layOut(new Bytes(parts.get(1 + 2 * i)), new Bytes(spelled), section));
        }
        check(!symbols.hasMore(), "symbols left over");
        return text.whole();
    }

    private byte[] sequenceOf(NaiveVolumes.Addressed source, int hops) {
        if (!source.sequences.containsKey(hops)) {
            source.sequences.put(hops, new NaiveFasta(source.volume, source.address, earlier).sequence(hops));
        }
        return source.sequences.get(hops);
    }

    private byte[] sequence(int hops) {
        int firstScript = 1 + 2 * sections.size();
        Tape allBases = new Tape(volume.length());
        for (int i = 0; i < basePages.size(); i++) {
            byte[] part = parts.get(firstScript + scripts.size() + i);
            int count = basePages.get(i)[0];
            allBases.add(protein ? newResidues(new Coder(part), count) : newBases(new Bytes(part), count));
        }
        Bytes bases = new Bytes(allBases.soFar());
        Tape sequence = new Tape(volume.length());
        for (int i = 0; i < scripts.size(); i++) {
            int[] page = scripts.get(i);
            int start = sequence.length();
            Bytes own = new Bytes(bases.take(page[1]));
            new NaiveScript(
                            new Coder(parts.get(firstScript + i)),
                            sequence,
                            own,
                            reach,
                            protein,
                            position -> far(position, hops))
                    .run(page[2]);
            check(sequence.length() - start == page[0] && !own.hasMore(), "a script page's sizes");
        }
        check(!bases.hasMore(), "bases left over");
        return sequence.soFar();
    }

    /** The symbol at a negative position. */
    private int far(long position, int hops) {
        earlier.met.add(protein ? "far residues" : "far bases");
        NaiveVolumes.Addressed source = sources.get((int) (-(position >> 35) - 1));
        return hops == 0 ? 'N' : sequenceOf(source, hops - 1)[Math.toIntExact(Math.floorMod(position, 1L << 35))];
    }

    private static byte[] newResidues(Coder coder, int count) {
        Tape residues = new Tape(count);
        while (residues.length() < count) {
            residues.add(
                    NaiveScript.RELATIVES.get(coder.tree(1023, 5, "residue")).charAt(0));
        }
        return residues.whole();
    }

    private static List<int[]> rows(Bytes in, int fields) {
        List<int[]> rows = new ArrayList<>();
        for (int count = in.count(); count > 0; count--) {
            int[] row = new int[fields];
            for (int i = 0; i < fields; i++) {
                row[i] = in.count();
            }
            rows.add(row);
        }
        return rows;
    }

    private static byte[] newBases(Bytes in, int count) {
        Tape bases = new Tape(count);
        int form = in.next();
        check(form <= 1, "the form of new bases");
        if (form == 0) {
            byte[] packed = in.rest();
            for (int i = 0; i < count; i++) {
                bases.add(NaiveScript.BASES.charAt(packed[i / 4] >> (2 * (i % 4)) & 3));
            }
            return bases.whole();
        }
        Coder coder = new Coder(in.rest());
        int role = 0;
        int history = 0;
        while (bases.length() < count) {
            role = Math.min(coder.tree(255, 3, "role", role), 6);
            long length = Math.min(coder.number(1, "stretch", role == 6), count - bases.length() - 1) + 1;
            for (long i = 0; i < length; i++) {
                int code = coder.tree(1023, 2, "base", role, history);
                history = (history * 4 + code) % 16;
                role = NEXT_ROLE[role];
                bases.add(NaiveScript.BASES.charAt(code));
            }
        }
        return bases.whole();
    }

    private static byte[] spell(byte[] symbols, byte[] part) {
        if (part.length == 0) {
            return symbols;
        }
        Coder coder = new Coder(part);
        Set<Long> lowerSwitches = switches(coder, 0);
        Set<Long> uracilSwitches = switches(coder, 1);
        boolean lower = false;
        boolean uracil = false;
        byte[] spelled = new byte[symbols.length];
        for (int i = 0; i < symbols.length; i++) {
            lower ^= lowerSwitches.contains((long) i);
            uracil ^= uracilSwitches.contains((long) i);
            int symbol = uracil && symbols[i] == 'T' ? 'U' : symbols[i];
            spelled[i] = (byte) (lower ? Character.toLowerCase(symbol) : symbol);
        }
        return spelled;
    }

    private static Set<Long> switches(Coder coder, int list) {
        Set<Long> positions = new HashSet<>();
        long position = -1;
        for (int i = 0, count = coder.count(4, "count"); i < count; i++) {
            position += 1 + coder.number(4, "gap", list, i % 2);
            positions.add(position);
        }
        return positions;
    }

    private static byte[] notesWithDigests(Coder coder, int size) {
        List<Integer> gaps = new ArrayList<>();
        List<byte[]> digests = new ArrayList<>();
        long head = 0;
        int others = size;
        for (int length = coder.count(6, "digits"); length > 0; length = coder.count(6, "digits")) {
            gaps.add(coder.count(6, "gap"));
            String alphabet = coder.flag(255, "upper") ? "0123456789ABCDEF" : "0123456789abcdef";
            Tape digits = new Tape(length);
            while (digits.length() < length) {
                int n = Math.min(8, length - digits.length());
                if (digits.length() == 0) {
                    head = (head + coder.number(1, "step")) & 0xFFFFFFFFL;
                }
                long value = digits.length() == 0 ? head : coder.bits(4 * n);
                for (int i = n - 1; i >= 0; i--) {
                    digits.add(alphabet.charAt((int) (value >> (4 * i)) & 15));
                }
            }
            digests.add(digits.whole());
            others -= length;
        }
        Bytes rest = new Bytes(new NaiveNotes(coder, others).decode());
        Tape notes = new Tape(size);
        for (int i = 0; i < digests.size(); i++) {
            notes.add(rest.take(gaps.get(i)));
            notes.add(digests.get(i));
        }
        notes.add(rest.rest());
        return notes.whole();
    }

    private byte[] layOut(Bytes part, Bytes symbols, int[] section) {
        int form = section.length > 4 ? section[4] : 0;
        check(form <= 2, "the form of the notes");
        earlier.met.add("notes in form " + form);
        byte[] page = form == 2 ? part.take(part.count()) : null;
        Coder coder = new Coder(part.rest());
        byte[] notes =
                switch (form) {
                    case 0 -> new NaiveNotes(coder, section[3]).decode();
                    case 1 -> notesWithDigests(coder, section[3]);
                    default -> new NaiveLz(page, section[3], earlier.met).decode();
                };
        return entries(coder, new Bytes(notes), symbols, section);
    }

    private static byte[] entries(Coder coder, Bytes notes, Bytes symbols, int[] section) {
        Tape text = new Tape(section[0]);
        int[][] values = new int[3][2];
        boolean[][] flags = new boolean[3][2];
        int kind = 0;
        int place = 0;
        int lines = 0;
        for (int entry = 0; entry < section[2]; entry++) {
            kind = coder.tree(1023, 2, "kind", kind, place, lines > 1);
            if (kind == 3) {
                place = 0;
                text.add(note(notes, coder.flag(1023, "whole") ? 0 : coder.count(7, "note")));
                continue;
            }
            for (int f = 0; f < 2; f++) {
                flags[place][f] = coder.flag(1023, "same", place, f, flags[place][f]);
                if (!flags[place][f]) {
                    values[place][f] = coder.count(7, "field", place, f);
                }
            }
            int width = values[place][0];
            lines = values[place][1];
            place = Math.min(place + 1, 2);
            check(lines > 0 && width + kind > 0, "an empty entry");
            for (int line = 0; line < lines; line++) {
                text.add(symbols.take(width));
                text.add(new byte[][] {{}, {'\n'}, {'\r', '\n'}}[kind]);
            }
        }
        check(!notes.hasMore() && !symbols.hasMore(), "a section's sizes");
        return text.whole();
    }

    private static byte[] note(Bytes notes, int length) {
        if (length > 0) {
            return notes.take(length);
        }
        int end = notes.at;
        while (notes.data[end] != '\n') {
            end++;
        }
        return notes.take(end + 1 - notes.at);
    }
}
