package dev.womsim.device.ftl.counting;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;

/** All that a sample tells of a scheme's slots. It is immutable. */
public final class Distributions {
  /** Pages whose 0 bits vary by less than this share count as alike. */
  private static final double ALIKE = 0.1;

  final int pageSize;
  final Distribution usedBytes;
  final Distribution placedCells;
  final Distribution staysInPlace;
  final Distribution rewrites;
  final Distribution furtherWrites;
  final boolean skipsUnchanged;

  /** No slot is taken to live over twice as long as any did in the sample. */
  final int mostGenerations;

  final double meanCells;
  private final int erasedRecordCells;
  private final int zeroedRecordCells;
  final int sketchBytes;
  private final int leastUsedBytes;

  /** Takes whether the layout needs to know each slot's length or cells. */
  public Distributions(Sample sample, boolean tellsSlotsApart) {
    this.pageSize = sample.pageSize;
    this.usedBytes = new Distribution(sample.lengths, Features.COUNT, Sample.OUTCOME);
    this.placedCells = new Distribution(sample.placings, Features.COUNT, Sample.OUTCOME);
    this.staysInPlace = new Distribution(sample.tries, Features.COUNT, Sample.OUTCOME);
    this.rewrites = new Distribution(sample.rewrites, Features.COUNT, Sample.OUTCOME);
    this.furtherWrites = new Distribution(sample.furtherWrites, 2, 2);
    this.erasedRecordCells = sample.erasedRecordCells;
    this.zeroedRecordCells = sample.zeroedRecordCells;
    this.skipsUnchanged = sample.skipsUnchanged;
    this.mostGenerations = 2 * summary(sample.rewrites, Features::generationIn).getMax();
    this.meanCells = summary(sample.placings, row -> row[Sample.OUTCOME]).getAverage();
    this.leastUsedBytes = summary(sample.lengths, row -> row[Sample.OUTCOME]).getMin();
    IntSummaryStatistics zeros = summary(sample.placings, Features::zeroBitsIn);
    boolean areAlike = zeros.getMax() - zeros.getMin() <= 2 * ALIKE * zeros.getAverage();
    if (!sample.tries.isEmpty()
        || skipsUnchanged
        || summary(sample.lengths, Features::generationIn).getMax() > 0) {
      this.sketchBytes = Sketch.LONG;
    } else {
      this.sketchBytes = tellsSlotsApart || !areAlike ? Sketch.SHORT : 0;
    }
  }

  /** Returns the bytes that a drive keeps for each logical page. With none, all slots are alike. */
  public int sketchBytes() {
    return sketchBytes;
  }

  public int leastUsedBytes() {
    return leastUsedBytes;
  }

  /** Returns the cells of one of the drive's own records that has so many 0 bits. */
  int recordCells(long zeroBits) {
    return erasedRecordCells
        + (int) (zeroBits * (zeroedRecordCells - erasedRecordCells) / Byte.SIZE / pageSize);
  }

  private static IntSummaryStatistics summary(List<int[]> rows, ToIntFunction<int[]> column) {
    IntSummaryStatistics summary = new IntSummaryStatistics();
    for (int[] row : rows) {
      summary.accept(column.applyAsInt(row));
    }
    return summary;
  }
}
