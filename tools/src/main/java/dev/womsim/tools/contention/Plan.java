package dev.womsim.tools.contention;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.tools.chip.Datasheet;
import java.io.IOException;
import java.util.OptionalLong;

/**
 * What {@code register run} is to do.
 *
 * @param blocksEach the blocks of the object, or of each of its base registers
 * @param activeWriters how many of the writers share the writes; the others stay idle
 * @param renewEvery writes of each writer between forced renewals
 * @param mapped whether the base memory is on a mapped image, and not on the heap
 * @param recorded whether to keep a history
 */
public record Plan(
    Design design,
    Dimensions dimensions,
    Profile chip,
    Datasheet datasheet,
    int blocksEach,
    long writes,
    int activeWriters,
    OptionalLong renewEvery,
    boolean mapped,
    boolean recorded,
    long seed) {

  public Geometry geometry() {
    return chip.geometry();
  }

  Chip newChip() throws IOException {
    return make(chip);
  }

  /** A baseline is there to count erases, so its blocks do not wear out. */
  Chip newChipForBaseline() throws IOException {
    return make(chip.withRules(chip.rules().withEndurance(Rules.UNLIMITED)));
  }

  private Chip make(Profile profile) throws IOException {
    return mapped ? Chips.temporary(profile) : Chips.onHeap(profile);
  }

  /** Returns a writer's share of the writes. */
  long writesOf(int writer) {
    return writes / activeWriters + (writer < writes % activeWriters ? 1 : 0);
  }
}
