package dev.refrain.internal.base.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class Crc32cTest {
    @Test
    void combiningEqualsChecksummingTheWhole() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            byte[] bytes = new byte[random.nextInt(3000)];
            random.nextBytes(bytes);
            int cut = random.nextInt(bytes.length + 1);
            int rest = bytes.length - cut;
            assertEquals(Crc32c.of(bytes), Crc32c.combine(Crc32c.of(bytes, 0, cut), Crc32c.of(bytes, cut, rest), rest));
        }
    }

    @Test
    void doublingAgreesWithTheJdkPastFourGibibytes() {
        byte[] block = new byte[1 << 16];
        new Random(2).nextBytes(block);
        CRC32C expected = new CRC32C();
        for (int i = 0; i < 1 << 17; i++) {
            expected.update(block);
        }
        int checksum = Crc32c.of(block);
        for (long length = block.length; length < 1L << 33; length *= 2) {
            checksum = Crc32c.combine(checksum, checksum, length);
        }
        assertEquals((int) expected.getValue(), checksum);
    }

    @Test
    void shiftsMultiplyAsLengthsAdd() {
        Random random = new Random(3);
        for (int round = 0; round < 100; round++) {
            long a = random.nextLong(1L << 61);
            long b = random.nextLong(1L << 61);
            assertEquals(Crc32c.shift(a + b), Crc32c.multiply(Crc32c.shift(a), Crc32c.shift(b)));
        }
    }
}
