package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** A user's scheme, of which the drive knows nothing: it logs the bytes that a page begins with. */
class CalibrationTest {
  private static final int PAGE = 64;
  private static final Profile CHIP = Profile.ideal(new Geometry(16, 8, PAGE, 32));

  @Test
  void aSchemeWithNoCodeForItGetsTheWritesOfItsSizes() {
    Calibration calibration = calibrate(logging(() -> PAGE));

    // A version takes its size in bytes, out of 64.
    assertThat(writesOfSlot(calibration, 10)).isCloseTo(6, withinPercentage(1));
    assertThat(writesOfSlot(calibration, 20)).isCloseTo(3, withinPercentage(1));
    assertThat(calibration.foretoldMovedShare())
        .isCloseTo(calibration.movedShare(), withinPercentage(2));
  }

  @Test
  void theChipsNopLimitsThoseWrites() {
    Profile limited = CHIP.withRules(Rules.IDEAL.withNop(4));
    Calibration calibration =
        Calibration.of(
            logging(() -> PAGE), limited, Chips::onHeap, CalibrationTest::history, 0, false);

    assertThat(writesOfSlot(calibration, limited, 10)).isCloseTo(4, withinPercentage(1));
    assertThat(writesOfSlot(calibration, limited, 20)).isCloseTo(3, withinPercentage(1));
  }

  @Test
  void theCrossCheckShowsASchemeThatGoesBySomethingElse() {
    AtomicInteger writes = new AtomicInteger();
    Calibration calibration =
        calibrate(logging(() -> Math.max(16, PAGE - writes.getAndIncrement() / 200)));

    assertThat(calibration.movedShare()).isGreaterThan(1.1 * calibration.foretoldMovedShare());
  }

  @Test
  void aDriveWithCellsTakesNoSizes() {
    try (Chip chip = Chips.onHeap(CHIP)) {
      Drive drive = Drive.format(chip, Scheme.plain(), 10);

      assertThatThrownBy(() -> drive.count(0, true, new Calibration.Sizes(1, 1, 1), 0))
          .hasMessageContaining("use a counting one");
    }
  }

  private static Calibration calibrate(Scheme scheme) {
    return Calibration.of(scheme, CHIP, Chips::onHeap, CalibrationTest::history, 0, false);
  }

  private static double writesOfSlot(Calibration calibration, int size) {
    return writesOfSlot(calibration, CHIP, size);
  }

  private static double writesOfSlot(Calibration calibration, Profile profile, int size) {
    try (Chip chip = Chips.counting(profile)) {
      Drive drive = Drive.counting(chip, calibration, 10, DriveConfig.DEFAULT);
      for (int i = 0; i < 1200; i++) {
        drive.count(0, true, new Calibration.Sizes(size, size, 0), 0);
      }
      return 1200.0 / (1200 - drive.counts().inPlaceWrites());
    }
  }

  private static Calibration.History history(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return page -> {
      page[0] = (byte) random.nextInt(5, 26);
      return new Calibration.Sizes(page[0], page[0], 0);
    };
  }

  /** Each write programs as many erased bytes as the page's first byte says, within some room. */
  private static Scheme logging(IntSupplier room) {
    return new Scheme() {
      @Override
      public String name() {
        return "logging";
      }

      @Override
      public PageCodec codec(int pageSize, int spareBytes) {
        return new PageCodec() {
          private int size;

          @Override
          public int dataBytes() {
            return pageSize;
          }

          @Override
          public boolean rewritesInPlace() {
            return true;
          }

          @Override
          public void prepare(byte[] page) {
            size = page[0];
          }

          @Override
          public void prepareMove(byte[] slot) {}

          @Override
          public void place(byte[] slot) {
            Arrays.fill(slot, 0, size, (byte) 0);
          }

          @Override
          public void read(byte[] slot, byte[] page) {}

          @Override
          public boolean rewrite(byte[] slot) {
            int end = Arrays.mismatch(slot, new byte[slot.length]) + size;
            Arrays.fill(slot, 0, Math.min(end, pageSize), (byte) 0);
            return end <= room.getAsInt();
          }
        };
      }
    };
  }
}
