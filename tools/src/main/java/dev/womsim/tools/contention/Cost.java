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
 * <p>Cells used are whole rows, entries and block headers; the whole tree of a bounded max
 * register, and the used part of any other; and the set cells of {@code wide}. Setting a cell that
 * is set already takes no program, and the cells of a header or of a buffer of {@code wide} take
 * one for each page.
 *
 * <p>A write that renews also has the steps of its failed try, of reading the state, of writing the
 * header, and of joining every process to the fresh block. Finding the live block and writing the
 * first header belong to no operation.
 *
 * @param unchangedWrites those that left the object as it was
 * @param cellsUsed cells taken, whether set or not
 * @param readSteps the steps of each read, and so also their number
 */
public record Cost(
    String name,
    long unchangedWrites,
    long cellsUsed,
    Counts chip,
    Wear blockWear,
    Wear cellWear,
    LongSummaryStatistics readSteps,
    LongSummaryStatistics writeSteps,
    Timeline timeline) {

  /** Ends the timeline with the chip as it stands. No thread may be using it. */
  static Cost of(String name, long unchangedWrites, long cellsUsed, Chip chip, Timeline timeline) {
    LongSummaryStatistics writeSteps = timeline.total(Timeline.Segment::writeSteps);
    timeline.sample(writeSteps.getCount(), chip.counts());
    LongSummaryStatistics blocks =
        IntStream.range(0, chip.geometry().blocks()).mapToLong(chip::blockWear).summaryStatistics();
    return new Cost(
        name,
        unchangedWrites,
        cellsUsed,
        chip.counts(),
        new Wear(blocks.getAverage(), blocks.getMax()),
        chip.cellWear().summary(),
        timeline.total(Timeline.Segment::readSteps),
        writeSteps,
        timeline);
  }

  public long writes() {
    return writeSteps.getCount();
  }

  /** Cells and erases are set against these, or free writes would flatter a code. At least 1. */
  public long changingWrites() {
    return writes() - unchangedWrites;
  }

  public double cellsPerWrite() {
    return (double) cellsUsed / changingWrites();
  }

  public OptionalDouble writesPerErase() {
    return chip.erases() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) changingWrites() / chip.erases());
  }
}
