package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.Controller;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Further passes, the write buffer, and drives on paired pages and program units, under power cuts.
 */
class RealChipsTest {
  static List<String> drives() {
    return List.of(
        "recycle slc-passes 4 6 64 96 9",
        "lz4+recycle slc-passes 4 3 64 96 5",
        "lz4+recycle ideal 3 4 128 192 4",
        "passes:rs slc-passes 6 5 64 64 3",
        "passes:womv:2 qlc 5 4 64 56 1",
        "llh mlc-paired 3 10 64 104 3",
        "plain mlc-paired 4 6 64 40 8",
        "lz4+buffer mlc 4 4 128 32 5",
        "lz4+buffer mlc-paired 4 6 64 40 5",
        "lz4+buffer stm32l4 4 7 64 0 5",
        "lz4+pack nor 4 4 192 0 4",
        "lz4+pack nrf52840 4 4 192 0 4",
        "lz4+pack ideal 3 3 256 24 3",
        "delta nrf52840 4 6 64 0 5",
        "lz4+append stm32l4 4 6 64 0 5",
        "lz4+rs nrf52840 4 6 64 0 5");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("drives")
  void noCutAtAnyOperationLosesWhatWasPromised(String words) {
    DriveCase drive = DriveCase.of(words);

    PowerCuts.Coverage coverage =
        PowerCuts.test(drive.profile(), drive.scenarios(DriveConfig.DEFAULT));

    assertThat(coverage.operations()).isGreaterThan(9);
    assertThat(coverage.recoveryCuts()).isGreaterThan(coverage.cuts());
  }

  static Stream<String> recyclingDrives() {
    return drives().stream().filter(words -> DriveCase.of(words).scheme().passes() != Passes.ONE);
  }

  @ParameterizedTest
  @MethodSource("recyclingDrives")
  void thoseCutsFallInFurtherPassesToo(String words) throws Exception {
    DriveCase drive = DriveCase.of(words);
    int[] highest = new int[drive.profile().geometry().blocks()];
    List<ChipOperation> restarts = new ArrayList<>();
    Chip chip =
        Chips.watched(
            Chips.onHeap(drive.profile()),
            done -> {
              if (done.kind() == ChipOperation.Kind.PROGRAM
                  && done.page() == 0
                  && highest[done.block()] > 0) {
                restarts.add(done);
              }
              if (done.kind() != ChipOperation.Kind.READ) {
                highest[done.block()] = done.page();
              }
            });
    Scenario scenario = drive.scenarios(DriveConfig.DEFAULT).get();
    scenario.prepare(chip);
    restarts.clear();

    scenario.run(chip);

    assertThat(restarts).isNotEmpty();
  }

  /** Larger drives, whose every opening is checked against what was written and flushed. */
  @ParameterizedTest
  @MethodSource("drives")
  void lifeOfCutsStreamsAndFailuresGivesNoWrongData(String words) {
    DriveCase small = DriveCase.of(words);
    long secondWrites = 0;
    // In the last two, a program fails between two blocks, and between the pages of a slot.
    for (int seed :
        IntStream.concat(IntStream.range(0, Integer.getInteger("seeds", 3)), IntStream.of(358, 673))
            .toArray()) {
      boolean spreads = seed == 2;
      secondWrites +=
          small
              .with(
                  chip ->
                      chip.withController(Controller.NONE.withScrambling(spreads))
                          .withAgeing(Ageing.builder().wearByContent(spreads ? 1 : 0).build()))
              .live(seed);
    }
    assertThat(secondWrites > 0).isEqualTo(small.scheme().passes() != Passes.ONE);
  }
}
