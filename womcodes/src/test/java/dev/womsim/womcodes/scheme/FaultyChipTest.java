package dev.womsim.womcodes.scheme;

import static dev.womsim.womcodes.scheme.ModelledDrive.PAGE;
import static dev.womsim.womcodes.scheme.ModelledDrive.profile;
import static dev.womsim.womcodes.scheme.ModelledDrive.roomyFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives on chips with rules, bad blocks and flipped bits. */
class FaultyChipTest {
  private static final List<String> SCHEMES =
      List.of(
          "plain",
          "lz4+append",
          "lz4+rs",
          "wom:rs",
          "wom:tabular:8:2:1",
          "lz4+pack",
          "delta",
          "reuse",
          "auto");

  static Stream<Arguments> schemesAndChips() {
    return SCHEMES.stream()
        .flatMap(
            scheme ->
                Stream.of("ideal", "slc", "slc-rewrite", "mlc", "nor", "qlc")
                    .filter(chip -> !(chip.equals("mlc") && scheme.startsWith("wom")))
                    .filter(chip -> !(chip.equals("nor") && scheme.matches("reuse|lz4.pack")))
                    .map(chip -> Arguments.of(scheme, chip)));
  }

  /** The chip is the judge: it would refuse a program that broke a rule. */
  @ParameterizedTest
  @MethodSource("schemesAndChips")
  void schemeObeysTheRulesAlsoAfterReopening(String scheme, String chip) {
    ModelledDrive model =
        new ModelledDrive(Chips.onHeap(roomyFor(scheme, profile(chip, 8, 12))), scheme, 12, 1);
    long inPlace = 0;
    for (int round = 0; round < 30; round++) {
      model.change(100);
      inPlace += model.drive.counts().inPlaceWrites() + model.drive.counts().secondWrites();
      model.reopen();
      assertThat(model.unreadablePages()).isEmpty();
    }
    if (scheme.matches("plain|lz4.pack") || chip.equals("mlc")) {
      // Only a write that repeats its page can stay, and only if the page is read.
      assertThat(inPlace).isLessThanOrEqualTo(scheme.equals("auto") ? 9 : 0);
    } else if (!chip.equals("slc")) {
      assertThat(inPlace).isGreaterThan(300);
    }
  }

  @Test
  void flipInAnErasedPageCostsAtMostItsSlot() {
    ModelledDrive model = new ModelledDrive(Chips.onHeap(profile("slc", 8, 12)), "plain", 30, 1);
    model.chip.injector().flip(0, 9, 3);
    model.change(40);
    assertThat(model.unreadablePages()).isEmpty();
  }

  @Test
  void slotsThatSharePagesAreRefusedWhereAPageTakesOneProgram() {
    Chip chip = Chips.onHeap(profile("mlc", 8, 12));
    assertThatThrownBy(() -> Drive.format(chip, Schemes.named("wom:rs"), 4))
        .hasMessageContainingAll("wom:rs cannot obey chip mlc", "NOP 1");
    assertThat(chip.counts().programs()).isZero();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("schemesAndChips")
  void driveRetiresBadBlocksUntilItIsReadOnlyWithItsData(String scheme, String chip) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 6); seed++) {
      Profile profile = roomyFor(scheme, profile(chip, 24, 12));
      int fromFactory = chip.equals("nor") ? 0 : 2;
      Faults faults =
          new Faults(
              seed, fromFactory, 0.5, seed % 3 == 0 ? 0.002 : 0, seed % 3 == 1 ? 0.03 : 0, 0);
      profile = profile.withRules(profile.rules().withEndurance(30)).withFaults(faults);
      int pages = Drive.maxLogicalPages(profile, Schemes.named(scheme)) / 2;
      ModelledDrive model = new ModelledDrive(Chips.onHeap(profile), scheme, pages, seed);
      int spares = model.drive.health().spareBlocks();

      assertThatThrownBy(
              () -> {
                for (int round = 0; round < 10_000; round++) {
                  model.change(97);
                  model.reopen();
                }
              })
          .isInstanceOf(ReadOnlyException.class);

      int bad = (int) IntStream.range(0, 24).filter(model.chip::isBad).count();
      assertThat(bad - fromFactory).as("it lived on its spares").isGreaterThanOrEqualTo(spares - 2);
      for (int opening = 0; opening < 2; opening++) {
        assertThat(model.unreadablePages()).isEmpty();
        assertThat(model.drive.health().readOnly()).isTrue();
        assertThat(model.drive.health().badBlocks()).isEqualTo(bad);
        assertThatThrownBy(model::change).hasMessageContaining("read-only");
        model.reopen();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "nor"})
  void formatForgetsWhatBadBlocksStillHold(String chipName) {
    Chip chip = Chips.onHeap(profile(chipName, 12, 12));
    new ModelledDrive(chip, "plain", 40, 1).change(60);
    chip.markBad(0);
    chip.markBad(2);

    for (String scheme : List.of("plain", "wom:rs", "lz4+rs")) {
      ModelledDrive model = new ModelledDrive(chip, scheme, 20, 2);
      model.change(5);
      model.reopen();
      assertThat(model.unreadablePages()).isEmpty();
      assertThat(Drive.labelOf(chip)).hasValue(new DriveLabel(scheme, 20));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "plain, ideal",
    "lz4+append, ideal",
    "lz4+append, nor",
    "lz4+rs, ideal",
    "wom:rs, ideal",
    "lz4+pack, ideal",
    "delta, ideal",
    "reuse, ideal",
    "auto, ideal"
  })
  void noSingleFlipAnywhereGivesWrongData(String scheme, String chip) {
    ModelledDrive model =
        new ModelledDrive(Chips.onHeap(roomyFor(scheme, profile(chip, 4, 5))), scheme, 4, 3);
    model.change(60);
    int reported = 0;
    for (int page = 0; page < 20; page++) {
      for (int bit = 0; bit < model.chip.geometry().rawPageSize() * 8; bit++) {
        model.chip.injector().flip(page / 5, page % 5, bit);
        reported += model.unreadablePages().size();
        Drive running = model.drive;
        model.reopen();
        assertThat(model.unreadablePages()).hasSizeLessThan(2);
        model.drive = running;
        model.chip.injector().flip(page / 5, page % 5, bit);
      }
    }
    assertThat(reported).isGreaterThan(300);
  }

  @ParameterizedTest
  @MethodSource("schemesAndChips")
  void pagesWithFlipsAreReportedWhereverTheyMoveAndNeverReadWrong(String scheme, String chip) {
    Profile profile =
        roomyFor(scheme, profile(chip, 24, 12)).withFaults(Faults.NONE.withBitFlips(3e-4));
    ModelledDrive model = new ModelledDrive(Chips.onHeap(profile), scheme, 60, 1);
    int reported = 0;
    for (int round = 0; round < 10; round++) {
      model.change(400);
      reported += model.unreadablePages().size();
      model.reopen();
      model.unreadablePages();
    }
    assertThat(reported).isPositive();
    assertThat(model.chip.counts().erases()).isGreaterThan(24);
  }

  @Test
  void driveWhoseTagsFlipPastMendingIsRefusedAndNotGuessedAt() {
    Profile profile = profile("ideal", 24, 12).withFaults(Faults.NONE.withBitFlips(0.01));
    ModelledDrive model = new ModelledDrive(Chips.onHeap(profile), "plain", 60, 1);
    model.change(400);
    assertThatThrownBy(model::reopen).hasMessageContaining("too many flipped bits");
  }

  @Test
  void lostPageStaysLostThroughCollectionUntilItIsWritten() {
    Chip chip = Chips.onHeap(profile("ideal", 4, 4));
    Drive drive = Drive.format(chip, Scheme.plain(), 8);
    byte[] page = new byte[PAGE];
    drive.write(0, page, 0, PAGE);
    drive.write(0, page, 0, PAGE);
    chip.injector().flip(0, 2, 5);
    for (int i = 0; chip.blockWear(0) < 2; i++) {
      drive.write(PAGE * (1L + i % 7), page, 0, PAGE);
    }

    Drive reopened = Drive.open(chip, Schemes::named);

    assertThatThrownBy(() -> reopened.read(0, page, 0, 1)).hasMessageContaining("logical page 0");
    assertThatThrownBy(() -> reopened.write(0, page, 0, 1))
        .isInstanceOf(UnreadablePageException.class);
    Arrays.fill(page, (byte) 9);
    reopened.write(0, page.clone(), 0, PAGE);
    Arrays.fill(page, (byte) 0);
    Drive.open(chip, Schemes::named).read(0, page, 0, PAGE);
    assertThat(page).containsOnly(9);
  }
}
