package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.List;

/**
 * The time of a write on a drive with ten times the blocks. Both drives are equally full, and past
 * the same warm-up. A run that ends there is subtracted, and with it the start and the filling.
 */
final class MoreBlocks implements Comparison {
  @Override
  public List<Row> measure(Lab lab) throws IOException {
    return List.of(
        row(lab, Mode.COUNTS, lab.size(40_000_000, 5_000_000)),
        row(lab, Mode.CELLS, lab.size(3_000_000, 200_000)));
  }

  private static Row row(Lab lab, Mode mode, int writes) throws IOException {
    int blocks = lab.size(1024, 128);
    int warmUp = 10 * blocks * UniformTrace.PAGES_PER_BLOCK;
    Samples small = new Samples();
    Samples large = new Samples();
    for (int round = 0; round < lab.rounds(); round++) {
      small.add(nanosOfWrite(lab, mode, blocks, warmUp, writes));
      large.add(nanosOfWrite(lab, mode, 10 * blocks, warmUp, writes));
    }
    return Row.quotient(
        Lab.text("%,d blocks, %s: time a write against %,d", 10 * blocks, mode.label, blocks),
        large,
        small,
        " ns",
        Target.atMost(1.5, "×"));
  }

  private static double nanosOfWrite(Lab lab, Mode mode, int blocks, int warmUp, int writes)
      throws IOException {
    // A virtual machine may be much slower to touch memory that no process has used of late.
    seconds(lab, mode, blocks, 0, 1);
    double fixed = seconds(lab, mode, blocks, warmUp, 1);
    return (seconds(lab, mode, blocks, warmUp, writes) - fixed) * 1e9 / (writes - 1);
  }

  private static double seconds(Lab lab, Mode mode, int blocks, int warmUp, int writes)
      throws IOException {
    Child.Ended ended =
        lab.run(
            Lab.womsim(
                "run --scheme plain %s --blocks %d --op 0.28 --warmup %d --writes %d --json -",
                mode.options, blocks, warmUp, writes));
    ended.resultsOf(writes);
    return ended.seconds();
  }
}
