package dev.womsim.tools.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Erases against host writes, in a run whose length need not be known: whenever the samples grow
 * too many, every other one goes, and the next come half as often.
 */
public final class Course {
  private static final int MOST_SAMPLES = 128;

  /** The totals since the measurement began. */
  public record Sample(long hostWrites, long erases) {}

  private final Supplier<Sample> totals;
  private List<Sample> samples = new ArrayList<>();
  private long stride = 1;
  private long untilNext = 1;

  Course(Supplier<Sample> totals) {
    this.totals = totals;
    samples.add(totals.get());
  }

  void afterWrite() {
    if (--untilNext > 0) {
      return;
    }
    samples.add(totals.get());
    if (samples.size() > MOST_SAMPLES) {
      samples =
          new ArrayList<>(
              IntStream.rangeClosed(0, MOST_SAMPLES / 2)
                  .mapToObj(i -> samples.get(2 * i))
                  .toList());
      stride *= 2;
    }
    untilNext = stride;
  }

  /** Returns the samples, of which the last is the present. */
  List<Sample> samples() {
    List<Sample> all = new ArrayList<>(samples);
    all.add(totals.get());
    return all.stream().distinct().toList();
  }
}
