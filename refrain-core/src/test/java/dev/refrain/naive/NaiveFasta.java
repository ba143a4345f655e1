package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Codec 2, from docs/format/fasta.md: the directory, new bases, layout and spelling. */
final class NaiveFasta {
    private static final int[] NEXT_ROLE = {1, 2, 0, 4, 5, 3, 6};

    private NaiveFasta() {}

    static byte[] decode(NaiveDecoder.Volume volume) {
        List<byte[]> parts = volume.parts();
        Bytes directory = new Bytes(parts.get(0));
        long reach = directory.varint();
        List<int[]> sections = rows(directory, 4);
        List<int[]> scripts = rows(directory, 3);
        List<int[]> basePages = rows(directory, 1);
        int firstScript = 1 + 2 * sections.size();
        int firstBases = firstScript + scripts.size();
        check(!directory.hasMore() && parts.size() == firstBases + basePages.size(), "the directory");

        Tape allBases = new Tape(volume.length());
        for (int i = 0; i < basePages.size(); i++) {
            allBases.add(
                    newBases(new Bytes(parts.get(firstBases + i)), basePages.get(i)[0]));
        }
        Bytes bases = new Bytes(allBases.soFar());
        Tape sequence = new Tape(volume.length());
        for (int i = 0; i < scripts.size(); i++) {
            int[] page = scripts.get(i);
            int start = sequence.length();
            Bytes own = new Bytes(bases.take(page[1]));
            new NaiveScript(new Coder(parts.get(firstScript + i)), sequence, own, reach).run(page[2]);
            check(sequence.length() - start == page[0] && !own.hasMore(), "a script page's sizes");
        }
        Bytes symbols = new Bytes(sequence.soFar());
        Tape text = new Tape(volume.length());
        for (int i = 0; i < sections.size(); i++) {
            int[] section = sections.get(i);
            byte[] spelled = spell(symbols.take(section[1]), parts.get(2 + 2 * i));
            text.add(layOut(new Coder(parts.get(1 + 2 * i)), new Bytes(spelled), section));
        }
        check(!bases.hasMore() && !symbols.hasMore(), "symbols left over");
        return text.whole();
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

    private static byte[] layOut(Coder coder, Bytes symbols, int[] section) {
        Bytes notes = new Bytes(new NaiveNotes(coder, section[3]).decode());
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
