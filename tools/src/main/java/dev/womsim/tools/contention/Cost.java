package dev.womsim.tools.contention;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.wear.Wear;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What the writes of a run cost, for the algorithm or for a baseline.
 *
 * @param cellsUsed cells taken, whether set or not
 * @param readSteps the steps of each read, and so also their number
 */
public record Cost(
    String name,
    long cellsUsed,
    Counts chip,
    Wear blockWear,
    Wear cellWear,
    LongSummaryStatistics readSteps,
    LongSummaryStatistics writeSteps) {

  static Cost of(
      String name,
      long cellsUsed,
      Chip chip,
      LongSummaryStatistics readSteps,
      LongSummaryStatistics writeSteps) {
    LongSummaryStatistics blocks =
        IntStream.range(0, chip.geometry().blocks()).mapToLong(chip::blockWear).summaryStatistics();
    return new Cost(
        name,
        cellsUsed,
        chip.counts(),
        new Wear(blocks.getAverage(), blocks.getMax()),
        chip.cellWear().summary(),
        readSteps,
        writeSteps);
  }

  public long writes() {
    return writeSteps.getCount();
  }

  public double cellsPerWrite() {
    return (double) cellsUsed / writes();
  }

  public OptionalDouble writesPerErase() {
    return chip.erases() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) writes() / chip.erases());
  }
}
