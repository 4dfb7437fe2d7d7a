package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How long a page stays in its slot. The expected counts follow from the sizes alone. */
class InPlaceTest {
  private static final int PAGE = 4096;

  private final Chip chip = Chips.onHeap(new Geometry(8, 16, PAGE, 128));
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "plain, 100, 1",
    "wom:rs, 4096, 2",
    "wom:tabular:8:3:1, 4096, 3",
    "lz4+append, 4096, 1",
    "lz4+append, 2400, 1",
    "lz4+append, 1900, 2",
    "lz4+append, 1200, 3",
    "lz4+rs, 2800, 1", // 4200 bytes when encoded, so it is stored plain
    "lz4+rs, 2400, 2",
    "lz4+rs, 1200, 4", // two extents of 1800 bytes, twice each
    "lz4+rs, 800, 6",
    "wom:hamming:3, 4096, 3",
    "wom:rm, 4096, 2",
    "wom:polar:2, 4096, 2",
    "wom:polar:4, 4096, 4",
    "lz4+polar, 3100, 1",
    "lz4+polar, 2900, 2",
    "lz4+polar, 2350, 3",
    "lz4+polar, 1980, 4",
    "lz4+polar, 1290, 8",
    "delta, 1900, 2"
  })
  void pageStaysForAsManyWritesAsItsCellsHold(String scheme, int randomBytes, int writes) {
    assertThat(writesInFirstSlot(scheme, () -> page(randomBytes))).isEqualTo(writes);
  }

  @Test
  void listOfVersionsGrowsPastTheSpareArea() {
    // A version is 50 literals, 27 bytes of LZ4's own at most, and an entry of 8.
    assertThat(writesInFirstSlot("lz4+append", () -> page(50)))
        .isBetween((PAGE + 108) / (50 + 32 + 8), (PAGE + 108) / (50 + 16 + 8));
  }

  @ParameterizedTest
  @CsvSource({"wom:rs, 27", "lz4+rs, 60"})
  void groupsThatDoNotChangeKeepTheirWrites(String scheme, int atLeast) {
    byte[] page = page(2000);
    AtomicInteger next = new AtomicInteger();
    Supplier<byte[]> oneNewByte =
        () -> {
          page[next.incrementAndGet()] ^= 0x55;
          return page;
        };
    assertThat(writesInFirstSlot(scheme, oneNewByte)).isGreaterThanOrEqualTo(atLeast);
  }

  @ParameterizedTest
  @CsvSource({"wom:rs, 4096", "lz4+rs, 2000", "lz4+rs, 4096", "lz4+append, 2000"})
  void rewritingTheSameDataProgramsNoCell(String scheme, int randomBytes) {
    Drive drive = Drive.format(chip, Schemes.named(scheme), 10);
    byte[] page = page(randomBytes);
    drive.write(0, page, 0, PAGE);
    long programs = chip.counts().programs();

    drive.write(0, page, 0, PAGE);

    assertThat(chip.counts().programs()).isEqualTo(programs);
    assertThat(drive.counts()).isEqualTo(new DriveCounts(2, 1, 1, 0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wom:rs", "lz4+rs", "lz4+append"})
  void damagedCellsAreReportedAndCanBeWrittenOver(String scheme) {
    Drive drive = Drive.format(chip, Schemes.named(scheme), 10);
    byte[] page = page(1000);
    drive.write(0, page, 0, PAGE);
    int column = scheme.startsWith("wom") ? PAGE / 2 : 0;
    chip.program(0, 1, column + 40, new byte[3], 0, 3);

    assertThatThrownBy(() -> drive.read(0, new byte[1], 0, 1)).hasMessageContaining("checksum");

    drive.write(0, page, 0, PAGE);
    byte[] found = new byte[PAGE];
    drive.read(0, found, 0, PAGE);
    assertThat(found).isEqualTo(page);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "lz4+rs"})
  void partOfAPageCostsOneRead(String scheme) {
    Drive drive = Drive.format(chip, Schemes.named(scheme), 10);
    drive.write(0, page(1000), 0, PAGE);
    drive.write(512, page(512), 0, 512);
    assertThat(chip.counts().reads()).isEqualTo(1);
  }

  /**
   * Each change is a marker, two counts of up to 3 bytes, 20 bytes and an entry: 31 to 32 in all.
   */
  @ParameterizedTest
  @ValueSource(strings = {"delta", "auto"})
  void smallChangesFillWhatCompressionLeaves(String scheme) {
    byte[] page = page(2000);
    Supplier<byte[]> twentyNewBytes =
        () -> {
          int at = random.nextInt(1980);
          IntStream.range(at, at + 20).forEach(i -> page[i] ^= 0x55);
          return page;
        };
    int left = PAGE + 108 - 8 - 2000;
    assertThat(writesInFirstSlot(scheme, twentyNewBytes))
        .isBetween((left - 40) / 32, 1 + left / 31);
  }

  @Test
  void autoChoosesForEachPageAndChangesItsMind() {
    Drive drive = Drive.format(chip, Schemes.named("auto"), 10);
    byte[] edited = page(1980);
    for (int phase = 0; phase < 2; phase++) {
      long[] moves = new long[2];
      for (int write = 0; write < 200; write++) {
        int page = write % 2;
        edited[random.nextInt(1980)] ^= 0x55;
        long before = drive.counts().inPlaceWrites();
        drive.write((long) page * PAGE, page == phase ? edited : page(1980), 0, PAGE);
        moves[page] += 1 - (drive.counts().inPlaceWrites() - before);
      }
      // Of 100 writes, the code takes 4 in a slot where appending takes 2; deltas take all.
      assertThat(moves[1 - phase]).isBetween(24L, 28L);
      assertThat(moves[phase]).isLessThan(4);
    }
  }

  @Test
  void packingFillsBlocksWithTheCompressedBytes() {
    Drive drive = Drive.format(chip, Schemes.named("lz4+pack"), 100);
    IntStream.range(0, 100).forEach(page -> drive.write((long) page * PAGE, page(1500), 0, PAGE));
    // 100 pages of about 1,530 bytes are 2.3 blocks.
    assertThat(IntStream.range(0, 8).filter(chip::isBlank)).hasSize(5);
  }

  /**
   * A block takes 16 first writes and 8 second ones, which is the third of erases that reuse is
   * known for.
   */
  @Test
  void reuseSavesAThirdOfTheErasesOfSequentialWrites() {
    Drive drive = Drive.format(chip, Schemes.named("reuse"), 32);
    IntStream.range(0, 200).forEach(write -> drive.write(write % 32L * PAGE, page(PAGE), 0, PAGE));
    long before = chip.counts().erases();
    IntStream.range(200, 920)
        .forEach(write -> drive.write(write % 32L * PAGE, page(PAGE), 0, PAGE));
    assertThat(chip.counts().erases() - before).isCloseTo(720L / 24, within(1L));
  }

  @ParameterizedTest
  @CsvSource({
    "wom:womv:2, ideal, cells of 4 bits",
    "lz4+womv:1, mlc, cells of 4 bits",
    "reuse, nor, spare area",
    "lz4+recycle, nor, spare area",
    "recycle, slc, no such pass",
    "passes:rs, slc, no such pass",
    "recycle, mlc-paired, use llh",
    "llh, slc-passes, paired pages"
  })
  void schemeRefusesAChipThatLacksWhatItNeeds(String scheme, String name, String cause) {
    assertThatThrownBy(() -> Drive.maxLogicalPages(Profile.named(name), Schemes.named(scheme)))
        .hasMessageContaining(cause);
  }

  @Test
  void driveRefusesAnotherScheme() {
    Drive.format(chip, Schemes.named("lz4+rs"), 10);
    assertThatThrownBy(() -> Drive.open(chip, name -> Scheme.plain()))
        .hasMessageContaining("written by lz4+rs");
  }

  private int writesInFirstSlot(String scheme, Supplier<byte[]> versions) {
    Drive drive = Drive.format(chip, Schemes.named(scheme), 10);
    while (drive.counts().hostWrites() - drive.counts().inPlaceWrites() < 2) {
      drive.write(0, versions.get(), 0, PAGE);
    }
    return (int) drive.counts().hostWrites() - 1;
  }

  private byte[] page(int randomBytes) {
    byte[] bytes = new byte[randomBytes];
    random.nextBytes(bytes);
    return Arrays.copyOf(bytes, PAGE);
  }
}
