package dev.womsim.device.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests' JVM has the flags of chronicle-bytes, and the one that is started here has none. */
class NoFlagsTest {
  private static final Profile PROFILE =
      Profile.ideal(new Geometry(3, 4, 64, 8))
          .withRules(Rules.IDEAL.withOverwrite(Rules.Overwrite.AND));

  @Test
  void imagePassesToAJvmWithoutFlagsAndBackInSilence(@TempDir Path folder) throws Exception {
    Path image = folder.resolve("chip.img");
    try (Chip chip = Chips.create(image, PROFILE)) {
      change(chip, 1);
    }
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                WithoutFlags.class.getName(),
                image.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(other.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(other.waitFor()).isZero();

    try (Chip chip = Chips.open(image);
        Chip twin = Chips.onHeap(PROFILE)) {
      change(twin, 1);
      change(twin, 2);
      assertThat(ChipState.of(chip)).isEqualTo(ChipState.of(twin));
    }
    assertThat(folder.toFile().list()).containsExactly("chip.img");
  }

  private static void change(Chip chip, int seed) {
    Random random = new Random(seed);
    for (int step = 0; step < 100 * seed; step++) {
      ChipState.change(chip, random);
    }
  }

  static final class WithoutFlags {
    private WithoutFlags() {}

    public static void main(String[] arguments) throws IOException {
      try (Chip chip = Chips.open(Path.of(arguments[0]));
          Chip temporary = Chips.temporary(PROFILE)) {
        change(chip, 2);
        change(temporary, 2);
      }
    }
  }
}
