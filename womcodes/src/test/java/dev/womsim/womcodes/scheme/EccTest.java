package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ecc.RawPages;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every scheme under error correction. */
class EccTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static Profile worn(Profile chip) {
    return chip.withRules(chip.rules().withEndurance(0))
        .withEcc(Ecc.named("bch:8/512"))
        .withAgeing(
            Ageing.builder()
                .errors(ErrorModel.named("mlc-3x"))
                .cycles(5000)
                .retentionDays(365)
                .build());
  }

  /**
   * Even these small pages mostly have errors, and all codewords of a test are still likely to be
   * corrected.
   */
  private static Profile noisy(Profile chip) {
    return chip.withEcc(Ecc.named("bch:10/128"))
        .withAgeing(Ageing.builder().errors(ErrorModel.fixed(7e-4)).build());
  }

  static List<String> drives() {
    return List.of(
        "plain ideal 4 4 64 40 6",
        "lz4+append slc-rewrite 4 4 64 72 5",
        "delta ideal 4 4 64 104 5",
        "lz4+rs ideal 5 4 64 40 5",
        "lz4+polar ideal 3 3 128 104 2",
        "auto slc-rewrite 3 3 128 104 2",
        "wom:rs ideal 4 5 64 64 3",
        "lz4+pack slc 3 3 128 72 3",
        "lz4+pack mlc 4 3 64 48 4",
        "lz4+buffer mlc 4 4 128 64 5",
        "lz4+buffer mlc-paired 4 6 64 64 5",
        "reuse ideal 4 4 64 120 6",
        "recycle slc-passes 4 6 64 120 9",
        "lz4+recycle slc-passes 4 3 128 128 5",
        "passes:rs slc-passes 6 6 64 64 3",
        "passes:womv:2 qlc 5 8 64 80 1",
        "llh mlc-paired 3 10 64 128 3");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("drives")
  void noCutLosesWhatWasPromisedOnAWornChip(String words) {
    DriveCase drive =
        DriveCase.of(words).with(Boolean.getBoolean("noisy") ? EccTest::noisy : EccTest::worn);

    PowerCuts.Coverage coverage =
        PowerCuts.test(drive.profile(), drive.scenarios(DriveConfig.DEFAULT));

    assertThat(coverage.operations()).isGreaterThan(9);
  }

  @ParameterizedTest
  @MethodSource("drives")
  void tornPagesAreToldFromNoisyOnes(String words) {
    DriveCase drive = DriveCase.of(words).with(EccTest::noisy);
    long secondWrites = 0;
    // In the last, a further slot of a page's length has the first tag of a spare area.
    for (int seed :
        IntStream.concat(IntStream.range(0, Integer.getInteger("seeds", 3)), IntStream.of(55))
            .toArray()) {
      secondWrites +=
          drive
              .with(chip -> chip.withController(chip.controller().withScrambling(seed % 2 == 0)))
              .live(seed);
    }
    assertThat(secondWrites > 0)
        .isEqualTo(drive.scheme().passes() != Passes.ONE || drive.scheme().reuseCode().isPresent());
  }

  /**
   * A torn page is then often miscorrected, and a second write over it must not trust what it
   * reads.
   */
  @ParameterizedTest
  @ValueSource(strings = {"recycle slc-passes 4 6 64 120 9", "llh mlc-paired 3 10 64 128 3"})
  void weakCodeLosesNothingToCutsEither(String words) {
    DriveCase drive = DriveCase.of(words).with(chip -> chip.withEcc(Ecc.bch(1, 64)));

    assertThat(IntStream.range(0, 4).mapToLong(drive::live).sum()).isPositive();
  }

  /** Each used page gets flips anywhere: tags, labels and parity too. */
  @ParameterizedTest
  @MethodSource("drives")
  void fewFlipsAreCorrectedAndManyNeverGiveWrongData(String words) {
    DriveCase small = DriveCase.of(words).with(chip -> chip.withEcc(Ecc.bch(3, 64)));
    int unreadable = 0;
    for (int trial = 0; trial < 24; trial++) {
      Chip chip = Chips.onHeap(small.profile());
      byte[] contents =
          fill(Drive.format(chip, small.scheme(), small.logicalPages()), 20 + 3 * trial);
      Drive drive =
          Drive.open(chip, Schemes::named, DriveConfig.builder().refreshes(false).build());
      flipInUsedPages(chip, 1);
      byte[] found = new byte[contents.length];
      Drive.open(chip, Schemes::named).peek(0, found, 0, found.length);
      assertThat(found).isEqualTo(contents);

      flipInUsedPages(chip, 2 + trial % 8);
      for (int at = 0; at < found.length; at += drive.pageSize()) {
        try {
          drive.read(at, found, at, drive.pageSize());
        } catch (UnreadablePageException e) {
          unreadable++;
          System.arraycopy(contents, at, found, at, drive.pageSize());
        }
      }
      assertThat(found).isEqualTo(contents);
    }
    assertThat(unreadable).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "plain, 128",
    "lz4+append, 160",
    "lz4+pack, 160",
    "lz4+buffer, 160",
    "lz4+rs, 160",
    "recycle, 256"
  })
  void readNearTheLimitMovesItsPage(String scheme, int spareSize) {
    Chip chip =
        Chips.onHeap(
            Profile.ideal(new Geometry(6, 4, 4096, spareSize)).withEcc(Ecc.named("bch:8/512")));
    Drive drive = Drive.format(chip, Schemes.named(scheme), 4);
    byte[] page = new byte[4096];
    random.nextBytes(page);
    drive.write(0, page, 0, page.length);
    drive.flush();
    byte[] found = new byte[page.length];
    for (int round = 0; round < 6; round++) {
      // Three flips a round, in every page, are past the limit in three.
      for (int i = 0; i < 24; i++) {
        for (int bit = 0; bit < 3 && !Polarity.isErased(chip.read(i / 4, i % 4), 0, 4096); bit++) {
          chip.injector().flip(i / 4, i % 4, 4000 - 8 * round - bit);
        }
      }
      drive.read(0, found, 0, found.length);
      assertThat(found).isEqualTo(page);
      drive.flush();
    }

    assertThat(drive.corrections().refreshes()).isBetween(2L, 3L);
    assertThat(drive.corrections().correctedBits()).isGreaterThanOrEqualTo(21);
    assertThat(drive.counts().hostWrites()).isOne();
  }

  /**
   * The rate leaves about one page of these past the limit, which is when damage looks most like a
   * torn rewrite.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lz4+append", "delta"})
  void pagePastTheLimitIsNotTakenForATornRewrite(String scheme) {
    int drivesWithOne = 0;
    for (int seed = 0; seed < 40; seed++) {
      Chip chip =
          Chips.onHeap(
              Profile.ideal(new Geometry(12, 16, 1024, 128))
                  .withEcc(Ecc.named("bch:8/512"))
                  .withFaults(Faults.NONE.withSeed(seed))
                  .withAgeing(Ageing.builder().errors(ErrorModel.fixed(9e-4)).build()));
      Drive drive = Drive.format(chip, Schemes.named(scheme), 120);
      byte[][] pages = new byte[120][1024];
      for (int i = 0; i < 241; i++) {
        byte[] page = pages[i % 120];
        IntStream.range(0, 400).forEach(at -> page[at] = (byte) random.nextInt());
        drive.write(i % 120 * 1024L, page, 0, 1024);
      }
      Drive opened = Drive.open(chip, Schemes::named);
      int unreadable = 0;
      byte[] found = new byte[1024];
      // The first page was written last, and may pass for torn.
      for (int page = 1; page < 120; page++) {
        try {
          opened.peek(page * 1024L, found, 0, 1024);
          assertThat(found).as("seed %d, page %d", seed, page).isEqualTo(pages[page]);
        } catch (UnreadablePageException e) {
          unreadable++;
        }
      }
      drivesWithOne += unreadable == 1 ? 1 : 0;
    }
    assertThat(drivesWithOne).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "lz4+rs", "delta", "lz4+pack", "lz4+buffer"})
  void cutInARefreshLosesNothingUnderAnyScheme(String scheme) {
    byte[] page = new byte[512];
    random.nextBytes(page);
    Profile profile = Profile.ideal(new Geometry(4, 6, 512, 96)).withEcc(Ecc.named("bch:8/512"));

    PowerCuts.Coverage coverage =
        PowerCuts.test(
            profile,
            () ->
                new Scenario() {
                  @Override
                  public void prepare(Chip chip) {
                    Drive drive = Drive.format(chip, Schemes.named(scheme), 2);
                    drive.write(0, page, 0, 512);
                    drive.flush();
                    for (int i = 0; i < 6 * 7; i++) {
                      if (!Polarity.isErased(chip.read(0, i / 7), 0, 512)) {
                        chip.injector().flip(0, i / 7, 3000 + i % 7);
                      }
                    }
                  }

                  @Override
                  public void run(Chip chip) {
                    recover(chip);
                  }

                  @Override
                  public void recover(Chip chip) {
                    Drive drive = Drive.open(chip, Schemes::named);
                    byte[] found = new byte[512];
                    drive.read(0, found, 0, 512);
                    assertThat(found).isEqualTo(page);
                    drive.flush();
                  }

                  @Override
                  public void check(Chip chip) {
                    recover(chip);
                  }
                });

    assertThat(coverage.operations()).isGreaterThan(1);
  }

  @Test
  void plainPagesAreThoseOfLinuxWhereTheSpareAreaHasRoom() {
    Ecc ecc = Ecc.named("bch:8/512");
    Chip chip = Chips.onHeap(Profile.ideal(new Geometry(4, 4, 4096, 224)).withEcc(ecc));
    fill(Drive.format(chip, Scheme.plain(), 4), 3);
    byte[] page = chip.read(0, 1);
    byte[] linux = page.clone();
    Arrays.fill(linux, 4096 + 224 - 104, linux.length, (byte) 0);

    new RawPages(ecc, 4096, 224).protect(linux);

    assertThat(page).isEqualTo(linux);
  }

  @ParameterizedTest
  @CsvSource({
    "plain, ideal",
    "lz4+rs, ideal",
    "lz4+pack, slc",
    "lz4+buffer, mlc",
    "reuse, ideal",
    "lz4+recycle, slc-passes",
    "llh, mlc-paired",
    "plain, nor"
  })
  void refusalNamesTheLeastSpareSizeThatWorks(String name, String chipName) {
    Scheme scheme = Schemes.named(name);
    IntFunction<Profile> chip =
        spare ->
            Profile.named(chipName)
                .withGeometry(new Geometry(8, 8, 2048, spare))
                .withEcc(Ecc.named("bch:40/1024"));
    int least = Drive.leastSpareSize(chip.apply(0), List.of(scheme));

    for (int spare : List.of(0, least / 2, least - 1)) {
      assertThatThrownBy(() -> Drive.format(Chips.onHeap(chip.apply(spare)), scheme, 8))
          .hasMessageEndingWith("use a spare size of at least " + least);
    }
    Chip fitting = Chips.onHeap(chip.apply(least));
    byte[] contents = fill(Drive.format(fitting, scheme, 8), 100);
    byte[] found = new byte[contents.length];
    Drive.open(fitting, Schemes::named).read(0, found, 0, found.length);
    assertThat(found).isEqualTo(contents);
  }

  /** Returns the drive's contents, after so many writes of pages that compress more or less. */
  private byte[] fill(Drive drive, int writes) {
    int size = drive.pageSize();
    byte[] contents = new byte[(int) drive.size()];
    for (int i = 0; i < writes; i++) {
      int at = size * (i < drive.logicalPages() ? i : random.nextInt(drive.logicalPages()));
      Arrays.fill(contents, at, at + size, (byte) 0);
      IntStream.range(0, i % 3 == 0 ? size : 1 + random.nextInt(size / 8))
          .forEach(k -> contents[at + k] = (byte) random.nextInt());
      drive.write(at, contents, at, size);
    }
    drive.flush();
    return contents;
  }

  private void flipInUsedPages(Chip chip, int flips) {
    Geometry shape = chip.geometry();
    for (int i = 0; i < shape.pages(); i++) {
      int block = i / shape.pagesPerBlock();
      int page = i % shape.pagesPerBlock();
      if (!Polarity.isErased(chip.read(block, page), 0, shape.rawPageSize())) {
        random
            .ints(flips, 0, 8 * shape.rawPageSize())
            .forEach(bit -> chip.injector().flip(block, page, bit));
      }
    }
  }
}
