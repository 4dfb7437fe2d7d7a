package dev.womsim.tools.contention;

import dev.womsim.device.nand.Counts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The course of a run, in stretches of about equally many writes. Each thread keeps one of its own,
 * so that they share nothing; they are added up at the end.
 */
public final class Timeline {
  private static final int MOST_STRETCHES = 50;

  /** What the chip had done after so many writes. */
  public record Sample(long writes, Counts chip) {}

  /** The steps of the operations in a stretch, which ends after so many writes. */
  public record Stretch(
      long end, LongSummaryStatistics writeSteps, LongSummaryStatistics readSteps) {}

  private final long writes;
  private final List<Stretch> stretches;
  private final List<Sample> samples = new ArrayList<>();

  Timeline(long writes) {
    long count = Math.min(writes, MOST_STRETCHES);
    this.writes = writes;
    this.stretches =
        LongStream.rangeClosed(1, count)
            .mapToObj(
                ended ->
                    new Stretch(
                        (ended * writes + count - 1) / count,
                        new LongSummaryStatistics(),
                        new LongSummaryStatistics()))
            .toList();
  }

  /** Returns the stretch of the write of that number, from 1. */
  Stretch at(long write) {
    return stretches.get((int) ((write - 1) * stretches.size() / writes));
  }

  /** Tells whether a sample is due after this write. The last is taken once all is still. */
  boolean isDueAfter(long write) {
    return write < writes && at(write).end() == write;
  }

  void sample(long written, Counts chip) {
    samples.add(new Sample(written, chip));
  }

  void add(Timeline other) {
    samples.addAll(other.samples);
    for (int i = 0; i < stretches.size(); i++) {
      stretches.get(i).writeSteps().combine(other.stretches.get(i).writeSteps());
      stretches.get(i).readSteps().combine(other.stretches.get(i).readSteps());
    }
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  /** Returns them as they were taken. Two threads can take one each after the same write. */
  public List<Sample> samples() {
    return samples.stream()
        .sorted(
            Comparator.comparingLong(Sample::writes)
                .thenComparingLong(sample -> sample.chip().cellsProgrammed())
                .thenComparingLong(sample -> sample.chip().erases()))
        .toList();
  }

  LongSummaryStatistics total(Function<Stretch, LongSummaryStatistics> steps) {
    LongSummaryStatistics total = new LongSummaryStatistics();
    stretches.stream().map(steps).forEach(total::combine);
    return total;
  }
}
