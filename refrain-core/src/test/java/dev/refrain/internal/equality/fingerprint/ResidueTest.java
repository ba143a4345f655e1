package dev.refrain.internal.equality.fingerprint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResidueTest {
    private static final BigInteger PRIME = BigInteger.ONE.shiftLeft(127).subtract(BigInteger.ONE);

    private static Residue residue(BigInteger value) {
        Residue residue = new Residue();
        residue.set(value.shiftRight(64).longValue(), value.longValue());
        return residue;
    }

    private static void assertValue(BigInteger expected, Residue actual) {
        Residue reduced = residue(expected.mod(PRIME));
        assertEquals(List.of(reduced.high, reduced.low), List.of(actual.high, actual.low));
    }

    @Test
    void arithmeticMatchesBigIntegerAtEveryCarry() {
        List<BigInteger> values = new ArrayList<>();
        for (int bit : new int[] {0, 1, 63, 64, 65, 126, 127}) {
            for (int offset = -3; offset <= 1; offset++) {
                values.add(BigInteger.ONE
                        .shiftLeft(bit)
                        .add(BigInteger.valueOf(offset))
                        .mod(PRIME));
            }
        }
        Random random = new Random(1);
        for (int i = 0; i < 60; i++) {
            values.add(new BigInteger(127, random).mod(PRIME));
        }
        for (BigInteger a : values) {
            for (BigInteger b : values) {
                Residue other = residue(b);
                Residue sum = residue(a);
                sum.add(other.high, other.low);
                assertValue(a.add(b), sum);
                Residue product = residue(a);
                product.multiply(other.high, other.low);
                assertValue(a.multiply(b), product);
                Residue difference = residue(a);
                difference.subtractFrom(other);
                assertValue(b.subtract(a), difference);
            }
        }
    }
}
