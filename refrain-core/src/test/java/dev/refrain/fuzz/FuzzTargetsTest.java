package dev.refrain.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.refrain.fuzz.Specimens.Specimen;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs each target on its seeds, so that the targets keep working between runs of the fuzzer. */
class FuzzTargetsTest {
    @Test
    void theParsersPassTheirSeeds() throws IOException {
        for (byte[] seed : ListingTarget.seeds()) {
            ListingTarget.fuzzerTestOneInput(seed);
        }
        for (byte[] seed : InterchangeTarget.seeds()) {
            InterchangeTarget.fuzzerTestOneInput(seed);
        }
        for (byte[] seed : RegexTarget.seeds()) {
            RegexTarget.fuzzerTestOneInput(seed);
        }
        for (byte[] seed : TimeTarget.seeds()) {
            TimeTarget.fuzzerTestOneInput(seed);
        }
        for (byte[] seed : RegionTarget.seeds()) {
            RegionTarget.fuzzerTestOneInput(seed);
        }
        for (byte[] seed : IcpcTarget.seeds()) {
            IcpcTarget.fuzzerTestOneInput(seed);
        }
    }

    @Test
    void theArchivePassesItsSeeds() throws IOException {
        for (byte[] seed : ArchiveTarget.seeds()) {
            ArchiveTarget.fuzzerTestOneInput(seed);
        }
    }

    /** Otherwise the fuzzer would get no further than the checksums. */
    @Test
    void repairingGivesSoundArchives() throws IOException {
        List<Specimen> specimens = new ArrayList<>(Specimens.all(60));
        specimens.addAll(VolumeSpecimens.small());
        for (Specimen specimen : specimens) {
            byte[] sound = specimen.archive();
            if (specimen.text().length > 0 && !specimen.name().equals("concatenated")) {
                if (!List.of("added", "parity").contains(specimen.name())) {
                    assertArrayEquals(
                            sound,
                            Blueprint.parse(Blueprint.of(sound).toInput()).build(),
                            specimen.name());
                }
                byte[] damaged = sound.clone();
                damaged[10 + damaged[9]] ^= 1;
                damaged[damaged.length - 7] ^= 1;
                assertArrayEquals(sound, Blueprint.withFramesRepaired(damaged), specimen.name());
            }
        }
    }
}
