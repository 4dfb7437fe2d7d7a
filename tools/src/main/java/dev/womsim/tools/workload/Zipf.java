package dev.womsim.tools.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Draws page i in proportion to (i + 1)^−θ, by a search in the running sums of those weights. */
final class Zipf implements IntSupplier {
  /** The sums of so many pages are all kept, since they take the most draws. */
  private static final int USUAL_HEAD = 1 << 22;

  /** Of the others one in so many is, so that a very large drive needs half a byte a page. */
  private static final int STEP = 16;

  private final double theta;
  private final SplittableRandom random;
  private final double[] head;

  /** The sum before each run of pages after the head. */
  private final double[] beforeRuns;

  private final double total;

  Zipf(double theta, int pages, SplittableRandom random) {
    this(theta, pages, USUAL_HEAD, random);
  }

  Zipf(double theta, int pages, int headPages, SplittableRandom random) {
    this.theta = theta;
    this.random = random;
    this.head = new double[Math.min(pages, headPages)];
    this.beforeRuns = new double[(pages - head.length + STEP - 1) / STEP];
    double sum = 0;
    for (int page = 0; page < pages; page++) {
      int past = page - head.length;
      if (past >= 0 && past % STEP == 0) {
        beforeRuns[past / STEP] = sum;
      }
      sum += weight(page);
      if (past < 0) {
        head[page] = sum;
      }
    }
    this.total = sum;
  }

  @Override
  public int getAsInt() {
    double drawn = random.nextDouble() * total;
    if (drawn <= head[head.length - 1]) {
      return firstAtLeast(head, drawn);
    }
    int run = firstAtLeast(beforeRuns, drawn) - 1;
    int page = head.length + run * STEP;
    for (double sum = beforeRuns[run] + weight(page); sum < drawn; sum += weight(page)) {
      page++;
    }
    return page;
  }

  private double weight(int page) {
    return StrictMath.pow(page + 1, -theta);
  }

  private static int firstAtLeast(double[] sums, double value) {
    int found = Arrays.binarySearch(sums, value);
    return found >= 0 ? found : -found - 1;
  }
}
