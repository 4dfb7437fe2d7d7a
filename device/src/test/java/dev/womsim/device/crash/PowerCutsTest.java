package dev.womsim.device.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The harness on code that knows nothing of drives: a counter that moves between two blocks. */
class PowerCutsTest {
  private static final Profile PROFILE = Profile.ideal(new Geometry(2, 1, 8, 0));

  @Test
  void counterThatWritesBeforeItErasesPasses() {
    PowerCuts.Coverage coverage = PowerCuts.test(PROFILE, () -> new Counter(true, true));

    // Three steps of a program and an erase, and a recovery that erases once.
    assertThat(coverage).isEqualTo(new PowerCuts.Coverage(6, 6 * 5, 6 * 5 * 5));
  }

  @Test
  void counterThatErasesFirstFailsWithCutsThatRepeatIt() {
    assertThatThrownBy(() -> PowerCuts.test(PROFILE, () -> new Counter(false, true)))
        .hasMessageContaining("replay(profile, scenario, new Cut(1, Tear.PREFIX))");
    assertThatThrownBy(
            () ->
                PowerCuts.replay(
                    PROFILE, new Counter(false, true), new PowerCuts.Cut(1, Tear.PREFIX)))
        .hasCauseInstanceOf(AssertionError.class);
  }

  @Test
  void faultThatNeedsASecondCutIsFound() {
    assertThatThrownBy(() -> PowerCuts.test(PROFILE, () -> new Counter(true, false)))
        .hasMessageMatching("(?s).*new Cut\\(1, Tear.NOTHING\\), new Cut\\(1, Tear.\\w+\\)\\).*");
  }

  /** Keeps a value beside its complement, which no tear of a program or an erase can imitate. */
  private static final class Counter implements Scenario {
    private final boolean writesFirst;
    private final boolean recoversSafely;
    private int finished = 1;

    Counter(boolean writesFirst, boolean recoversSafely) {
      this.writesFirst = writesFirst;
      this.recoversSafely = recoversSafely;
    }

    @Override
    public void prepare(Chip chip) {
      store(chip, finished);
    }

    @Override
    public void run(Chip chip) {
      for (; finished < 4; finished++) {
        if (!writesFirst) {
          chip.erase(finished % 2);
        }
        store(chip, finished + 1);
        chip.erase(finished % 2);
      }
    }

    @Override
    public void recover(Chip chip) throws IOException {
      int value = load(chip);
      try {
        if (recoversSafely) {
          chip.erase((value + 1) % 2);
        } else {
          chip.erase(value % 2);
          store(chip, value);
        }
      } catch (PowerCutException e) {
        throw new IOException("as a file system would report it", e);
      }
    }

    @Override
    public void check(Chip chip) {
      assertThat(load(chip)).isBetween(finished, finished + 1);
    }

    private static void store(Chip chip, int value) {
      chip.program(value % 2, 0, new byte[] {(byte) value, (byte) ~value});
    }

    private static int load(Chip chip) {
      return Stream.of(chip.read(0, 0), chip.read(1, 0))
          .mapToInt(page -> page[0] == ~page[1] ? page[0] : 0)
          .max()
          .orElseThrow();
    }
  }
}
