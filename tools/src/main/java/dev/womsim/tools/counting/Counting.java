package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.PageWrite;
import java.io.IOException;
import java.util.SplittableRandom;

/** What stands in for contents in a run in counts mode: a calibration of each scheme, and sizes. */
public final class Counting {
  /**
   * The histories that show the kinds of pages in real data, and the kinds of writes in a trace.
   */
  private static final int KINDS_OF_PAGES = 256;

  private static final int KINDS_OF_WRITES = 64;

  private final Setup setup;
  private final Histories histories;
  private final SizeTables tables;
  private final int kinds;

  public Counting(Setup setup) throws IOException {
    boolean spansMatter =
        setup.leavesPagesPartlyEmpty()
            || ((setup.writesPartsOfPages() || setup.hasHashes()) && setup.hasEstimates());
    this.setup = setup;
    this.histories = new Histories(setup, setup.hasRealContents() || spansMatter);
    this.tables = new SizeTables(setup);
    if (setup.hasRealContents() || setup.drawsFromFile()) {
      this.kinds = KINDS_OF_PAGES;
    } else {
      this.kinds = spansMatter ? KINDS_OF_WRITES : 0;
    }
  }

  /** Runs a scheme on the sample. Any thread may. */
  public Calibration calibrate(Scheme scheme) {
    return Calibration.of(
        scheme, setup.size().chip(), Chips::onHeap, histories, kinds, setup.hasTrims());
  }

  /** Returns the sizes of the run's writes, as far as a scheme needs them. */
  WriteSizes sizesFor(Calibration calibration, SplittableRandom random) {
    if (!calibration.needsSizes()) {
      return new Alike(histories.apply(0).next(new byte[setup.size().geometry().pageSize()]));
    }
    WriteSizes drawn = new DrawnSizes(setup, tables, random);
    return setup.measuresBytes() ? new MeasuredSizes(setup, drawn, random) : drawn;
  }

  private record Alike(Calibration.Sizes sizes) implements WriteSizes {
    @Override
    public Calibration.Sizes ofPrefill(int logicalPage) {
      return sizes;
    }

    @Override
    public Calibration.Sizes of(PageWrite write) {
      return sizes;
    }
  }
}
