package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CountingDriveTest {
  private static final int PAGE = 64;
  private static final Geometry SMALL = new Geometry(40, 8, PAGE, 24);
  private static final SlotEstimate ONE_WRITE = new SlotEstimate(1, PAGE);
  private static final List<String> COLLECTORS =
      List.of("greedy", "fifo", "cost-benefit", "d-choices:3");

  @Property(tries = 150, seed = "1")
  void plainDoesToACountingChipWhatItDoesToCells(@ForAll long seed, @ForAll Levelling levelling) {
    SplittableRandom random = new SplittableRandom(seed);
    Profile profile = anyProfile(random);
    Policy policy = new Policy(COLLECTORS.get(random.nextInt(4)), levelling, seed);
    int pages = Drive.maxLogicalPages(profile, Scheme.plain()) * 2 / 3;
    try (Chip cells = Chips.onHeap(profile);
        Chip counts = Chips.counting(profile)) {
      Drive real = Drive.format(cells, Scheme.plain(), pages, policy);
      Drive counting = Drive.counting(counts, Scheme.plain(), ONE_WRITE, pages, policy);

      List<Object> expected = life(cells, real, seed);

      assertThat(life(counts, counting, seed)).isEqualTo(expected);
      assertThat(cells.counts().erases()).isPositive();
    }
  }

  @Test
  void aSlotTakesTheWritesOfItsEstimateAsFarAsTheChipAllows() {
    assertThat(placementsOf(30, 3, Rules.IDEAL)).isEqualTo(10);
    assertThat(placementsOf(512, 256, Rules.IDEAL)).isEqualTo(2);
    assertThat(placementsOf(30, 3, Rules.IDEAL.withNop(2))).isEqualTo(15);
    assertThatThrownBy(() -> placementsOf(1, 257, Rules.IDEAL))
        .hasMessageContaining("cannot be counted");
  }

  @Test
  void nothingCanBeReadBack() {
    try (Chip chip = Chips.counting(Profile.ideal(SMALL))) {
      Drive drive = Drive.counting(chip, Scheme.plain(), ONE_WRITE, 10, Policy.DEFAULT);

      assertThatThrownBy(() -> drive.read(0, new byte[1], 0, 1))
          .isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> chip.read(0, 0)).hasMessageContaining("keeps no contents");
      assertThatThrownBy(() -> Drive.open(chip, name -> Scheme.plain()))
          .hasMessageContaining("keeps no contents");
    }
  }

  @Test
  void leavesAChipThatHasBeenWrittenAlone() {
    try (Chip chip = Chips.onHeap(SMALL)) {
      Drive.format(chip, Scheme.plain(), 10);

      assertThatThrownBy(() -> Drive.counting(chip, Scheme.plain(), ONE_WRITE, 10, Policy.DEFAULT))
          .hasMessageContaining("use a new one");
      assertThat(Drive.labelOf(chip)).isPresent();
    }
  }

  @Test
  void theCountingChipIsARefereeToo() {
    try (Chip chip = Chips.counting(Profile.named("slc"))) {
      for (int i = 0; i < 4; i++) {
        chip.program(0, 5, new byte[1]);
      }

      assertThatThrownBy(() -> chip.program(0, 5, new byte[1])).hasMessageContaining("NOP 4");
      assertThatThrownBy(() -> chip.program(0, 4, new byte[1])).hasMessageContaining("ascending");
      assertThatThrownBy(() -> chip.program(0, 64, new byte[1]))
          .isInstanceOf(IndexOutOfBoundsException.class);
      chip.erase(0);
      chip.program(0, 5, new byte[1]);
      assertThat(chip.counts()).isEqualTo(new Counts(0, 5, 1, 0));
    }
  }

  private static long placementsOf(int writes, int aSlot, Rules rules) {
    Scheme rewriting =
        new Scheme() {
          @Override
          public String name() {
            return "rewriting";
          }

          @Override
          public PageCodec codec(int pageSize, int spareBytes) {
            return new PageCodec() {
              @Override
              public int dataBytes() {
                return pageSize;
              }

              @Override
              public boolean rewritesInPlace() {
                return true;
              }

              @Override
              public void prepare(byte[] page) {}

              @Override
              public void prepareMove(byte[] slot) {}

              @Override
              public void place(byte[] slot) {}

              @Override
              public boolean rewrite(byte[] slot) {
                return false;
              }

              @Override
              public void read(byte[] slot, byte[] page) {}
            };
          }
        };
    try (Chip chip = Chips.counting(Profile.ideal(SMALL).withRules(rules))) {
      Drive drive =
          Drive.counting(chip, rewriting, new SlotEstimate(aSlot, PAGE), 10, Policy.DEFAULT);
      for (int i = 0; i < writes; i++) {
        drive.write(0, new byte[PAGE], 0, PAGE);
      }
      return writes - drive.counts().inPlaceWrites();
    }
  }

  private static Profile anyProfile(SplittableRandom random) {
    boolean inline = random.nextInt(4) == 0;
    Profile profile =
        inline
            ? Profile.ideal(new Geometry(40, 8, PAGE, 0))
            : Profile.named(List.of("ideal", "slc", "mlc").get(random.nextInt(3)))
                .withGeometry(SMALL);
    return profile
        .withRules(profile.rules().withEndurance(random.nextBoolean() ? 20 : 1000))
        .withFaults(
            new Faults(
                random.nextLong(),
                inline ? 0 : random.nextInt(3),
                0.3,
                random.nextInt(2) * 0.0005,
                random.nextInt(2) * 0.005,
                0));
  }

  /** Writes and trims until the drive wears out, and returns all that can be counted. */
  private static List<Object> life(Chip chip, Drive drive, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Counts formatted = chip.counts();
    byte[] bytes = new byte[3 * PAGE];
    // A drive with cells reads them back as it turns read-only, and programs a seal.
    Counts writable = formatted;
    int done = 0;
    try {
      for (; done < 1000; done++) {
        int length = random.nextInt(1, bytes.length);
        long position = random.nextLong(drive.size() - length);
        random.nextBytes(bytes);
        if (random.nextInt(20) == 0) {
          drive.trim(position, length);
        } else {
          drive.write(position, bytes, 0, length);
        }
        writable = drive.health().readOnly() ? writable : chip.counts();
      }
    } catch (ReadOnlyException worn) {
      done = -done;
    }
    Counts counts = writable.since(formatted);
    return List.of(
        done,
        counts.reads(),
        counts.programs(),
        drive.counts(),
        drive.health(),
        IntStream.range(0, chip.geometry().blocks()).mapToObj(chip::blockWear).toList());
  }
}
