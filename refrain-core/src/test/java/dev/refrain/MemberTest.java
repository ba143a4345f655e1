package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemberTest {
    @Test
    void membersAreValuesAndBelongToTheirArchive(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.rfn");
        Path other = folder.resolve("b.rfn");
        FileCollection.at(file).add("x", "mine".getBytes(UTF_8));
        FileCollection.at(other).add("x", "ours".getBytes(UTF_8));
        Member listed = FileCollection.at(file).list().get(0);
        FileCollection.at(file).add("y", "more".getBytes(UTF_8));
        try (Archive archive = Archive.open(file)) {
            assertEquals(
                    Set.of(listed),
                    new HashSet<>(List.of(listed, archive.members().get(0))));
            assertNotEquals(listed, archive.members().get(1));
            assertEquals("mine", new String(archive.text(listed).read(0, 4), UTF_8));
            Member foreign = FileCollection.at(other).list().get(0);
            assertThrows(IllegalArgumentException.class, () -> archive.text(foreign));
            Extraction extraction = Extraction.into(folder, Options.defaults());
            assertThrows(
                    IllegalArgumentException.class,
                    () -> extraction.write(Members.of(archive, file), List.of(foreign)));
        }
        FileCollection.at(file).remove("x");
        try (Archive archive = Archive.open(file)) {
            assertThrows(IllegalArgumentException.class, () -> archive.text(listed));
        }
    }

    @Test
    void anyBytesHaveANameOfTheirOwn() {
        Random random = new Random(1);
        byte[] alphabet = "a\u00e9\ud7ff\ufffd\ud83d\udc80".getBytes(UTF_8);
        for (int trial = 0; trial < 5000; trial++) {
            byte[] name = new byte[random.nextInt(9)];
            for (int at = 0, from = 0; at < name.length; at++) {
                from = random.nextInt(4) == 0 ? random.nextInt(alphabet.length) : (from + 1) % alphabet.length;
                name[at] = alphabet[from];
            }
            assertArrayEquals(name, Member.bytesOf(Member.nameOf(name)));
        }
    }

    @Test
    void membersGiveTheirTypesAndTexts(@TempDir Path folder) throws IOException {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Files.writeString(tree.resolve("a"), "content");
        Files.createSymbolicLink(tree.resolve("b"), Path.of("a"));
        Files.createDirectory(tree.resolve("c"));
        Path file = folder.resolve("tree.rfn");
        FileCollection.at(file).add(folder, Path.of("tree"));
        List<String> found = new ArrayList<>();
        try (Archive archive = Archive.open(file)) {
            for (Member member : archive.members()) {
                Text text = archive.text(member);
                found.add((member.isFile() ? "f" : "")
                        + (member.isDirectory() ? "d" : "")
                        + (member.isLink() ? "l" : "")
                        + ":" + new String(text.read(0, (int) text.length()), UTF_8));
            }
        }
        assertEquals(List.of("f:content", "l:a", "d:"), found);
    }
}
