package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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
    "lz4+rs, 800, 6"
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
    assertThat(drive.counts()).isEqualTo(new DriveCounts(2, 1, 1, 0));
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
