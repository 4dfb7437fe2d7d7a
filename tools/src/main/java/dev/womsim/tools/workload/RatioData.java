package dev.womsim.tools.workload;

import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Data that LZ4 shrinks to a given share: each sector is a few random bytes, repeated to its end.
 *
 * <p>Filling up with zeros would compress as well, but zeros program every cell of a plain page and
 * never change, which would count against {@code plain} and for the codes. Here every bit is a fair
 * coin, and writing any whole sectors keeps the ratio.
 *
 * <p>An edit of real data changes its compressed length, and so shifts all compressed bytes after
 * it. To do likewise, each sector but a page's last ends in a tail of up to seven random bytes,
 * whose length is drawn anew at each edit.
 *
 * @param literals how many bytes of a sector are random
 */
record RatioData(int literals) implements DataModel {
  private static final double TOLERANCE = 0.02;
  private static final int SAMPLE_PAGES = 16;
  private static final int TAIL_LENGTHS = 8;

  /** The mean of the longer of two tails, the old and the new. */
  private static final int MEAN_TAIL_CHANGE = 5;

  /** Finds the number of literals by trying the compressor that the schemes use. */
  static RatioData calibrated(NamedValue setting, int pageSize) {
    double ratio = NamedValue.number(setting.argument());
    if (!(ratio > 0 && ratio <= 1)) {
      throw setting.refusal("give a ratio above 0 and up to 1, such as ratio:0.6");
    }
    int low = 1;
    int high = Math.min(SECTOR, pageSize);
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (measure(middle, pageSize) < ratio) {
        low = middle;
      } else {
        high = middle;
      }
    }
    int best = ratio - measure(low, pageSize) < measure(high, pageSize) - ratio ? low : high;
    double reached = measure(best, pageSize);
    if (Math.abs(reached - ratio) > TOLERANCE) {
      throw setting.refusal(
          String.format(
              Locale.ROOT,
              "on pages of %d bytes the nearest ratio is %.2f; use that",
              pageSize,
              reached));
    }
    return new RatioData(best);
  }

  @Override
  public void redraw(byte[] page, int from, int to, SplittableRandom random) {
    for (int start = from / SECTOR * SECTOR; from < to && start < to; start += SECTOR) {
      int size = Math.min(SECTOR, page.length - start);
      int count = Math.min(literals, size);
      // A share of the sector is that share of its literals, each with its repeats.
      int first = Math.max(0, from - start) * count / size;
      int span = Math.min(size, to - start);
      boolean hasTail = start + size < page.length;
      // The tail changes too, so part of a sector gives up that many bytes.
      boolean partial = from > start || span < size;
      int reach = hasTail && partial ? span - MEAN_TAIL_CHANGE : span;
      int end = Math.max(first, reach * count / size);
      RandomBytes.fill(page, start + first, start + end, random);
      for (int done = count; done < size; done *= 2) {
        System.arraycopy(page, start, page, start + done, Math.min(done, size - done));
      }
      if (hasTail) {
        RandomBytes.fill(page, start + size - random.nextInt(TAIL_LENGTHS), start + size, random);
      }
    }
  }

  private static double measure(int literals, int pageSize) {
    return CompressedSize.mean(new RatioData(literals), pageSize, SAMPLE_PAGES) / pageSize;
  }
}
