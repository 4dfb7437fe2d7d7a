package dev.womsim.tools.contention;

import dev.womsim.device.nand.Counts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * A run over time, in segments of about equally many writes. Each thread keeps one of its own, so
 * that they share nothing; they are added up at the end.
 */
public final class Timeline {
  private static final int MOST_SEGMENTS = 50;

  /** What the chip had done after so many writes. */
  public record Sample(long writes, Counts chip) {}

  /** The steps of the operations in a segment, which ends after so many writes. */
  public record Segment(
      long end, LongSummaryStatistics writeSteps, LongSummaryStatistics readSteps) {}

  private final long writes;
  private final List<Segment> segments;
  private final List<Sample> samples = new ArrayList<>();

  Timeline(long writes) {
    long count = Math.min(writes, MOST_SEGMENTS);
    this.writes = writes;
    this.segments =
        LongStream.rangeClosed(1, count)
            .mapToObj(
                ended ->
                    new Segment(
                        (ended * writes + count - 1) / count,
                        new LongSummaryStatistics(),
                        new LongSummaryStatistics()))
            .toList();
  }

  /** Returns the segment of the write of that number, from 1. */
  Segment at(long write) {
    return segments.get((int) ((write - 1) * segments.size() / writes));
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
    for (int i = 0; i < segments.size(); i++) {
      segments.get(i).writeSteps().combine(other.segments.get(i).writeSteps());
      segments.get(i).readSteps().combine(other.segments.get(i).readSteps());
    }
  }

  public List<Segment> segments() {
    return segments;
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

  LongSummaryStatistics total(Function<Segment, LongSummaryStatistics> steps) {
    LongSummaryStatistics total = new LongSummaryStatistics();
    segments.stream().map(steps).forEach(total::combine);
    return total;
  }
}
