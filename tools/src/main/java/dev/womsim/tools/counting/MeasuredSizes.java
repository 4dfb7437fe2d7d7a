package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.PageWrite;
import dev.womsim.womcodes.Schemes;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Compresses and diffs the real bytes of each write. */
final class MeasuredSizes implements WriteSizes {
  private static final int MOST_KEPT = 1 << 22;

  private final WriteSizes prefill;
  private final WrittenPages pages;
  private final BiFunction<byte[], byte[], Calibration.Sizes> measure;
  private final byte[] old;

  /**
   * A trace with contents leaves the same bytes after each pass, so all later ones are its second.
   */
  private final Calibration.Sizes[] secondPass;

  private long writes;

  MeasuredSizes(Setup setup, WriteSizes prefill, SplittableRandom random) {
    long period = setup.workload().period(setup.size().filledPages());
    this.prefill = prefill;
    this.pages = new WrittenPages(setup, random);
    this.old = new byte[setup.size().geometry().pageSize()];
    this.measure = Schemes.sizesOf(old.length);
    this.secondPass =
        new Calibration.Sizes[setup.hasRealContents() && period <= MOST_KEPT ? (int) period : 0];
  }

  @Override
  public Calibration.Sizes ofPrefill(int logicalPage) {
    return prefill.ofPrefill(logicalPage);
  }

  @Override
  public Calibration.Sizes of(PageWrite write) {
    if (isRepeating()) {
      return secondPass[(int) (writes++ % secondPass.length)];
    }
    byte[] page = pages.get(write.page());
    System.arraycopy(page, 0, old, 0, old.length);
    pages.write(write);
    Calibration.Sizes sizes = measure.apply(old, page);
    if (secondPass.length > 0) {
      secondPass[(int) (writes++ % secondPass.length)] = sizes;
    }
    return sizes;
  }

  @Override
  public void trim(int first, int count) {
    if (!isRepeating()) {
      pages.trim(first, count);
    }
  }

  private boolean isRepeating() {
    return secondPass.length > 0 && writes >= 2L * secondPass.length;
  }
}
