package dev.womsim.device.image.age;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.WearOut;
import dev.womsim.device.image.cells.AgeTable;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.wear.SlicedWear;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Works out the cycles that a chip's cells have had, and so their error rates.
 *
 * <p>A cell's cycles are (1 − S) × its block's erases + S × the erases that random data would take
 * to program it as often, where S is the wear by content. Cycles whose cell wear was not counted,
 * such as those of a warm-up, count as cycles of random data.
 */
public final class StoredAge implements Age {
  private final PageStore pages;
  private final AgeTable table;
  private final SlicedWear wear;
  private final Ageing ageing;
  private final Geometry geometry;
  private final WearOut wearOut;

  /** The share of cycles in which random data programs a cell. */
  private final double randomShare;

  private boolean disturbs = true;

  public StoredAge(PageStore pages, SlicedWear wear) {
    Profile profile = pages.layout().profile();
    this.pages = pages;
    this.table = new AgeTable(pages);
    this.wear = wear;
    this.ageing = profile.ageing();
    this.geometry = profile.geometry();
    this.wearOut = new WearOut(ageing, profile.ecc());
    this.randomShare = 1 - 1.0 / (1 << profile.rules().bitsPerCell());
  }

  @Override
  public double days() {
    return table.addedDays();
  }

  @Override
  public long cycles() {
    return table.addedCycles();
  }

  @Override
  public void add(double days, long cycles) {
    pages.regions().requireWritable();
    if (!(days >= 0 && days <= Ageing.MOST - days())
        || cycles < 0
        || cycles > Ageing.MOST - cycles()) {
      throw new IllegalArgumentException(
          "ageing by "
              + days
              + " days and "
              + cycles
              + " cycles is impossible: use 0 or more, up to "
              + Ageing.MOST
              + " in all");
    }
    pages
        .regions()
        .main()
        .publishWord(ImageLayout.ADDED_DAYS, Double.doubleToLongBits(days() + days));
    pages.regions().main().publishWord(ImageLayout.ADDED_CYCLES, cycles() + cycles);
  }

  @Override
  public double errorRate(int block) {
    pages.layout().requireBlock(block);
    double days =
        IntStream.range(0, pages.regions().usedPages(block))
            .filter(page -> table.isProgrammed(block, page))
            .mapToDouble(page -> table.daysOf(block, page))
            .max()
            .orElse(0);
    return ageing
        .errors()
        .rate(
            Arrays.stream(cyclesAlongPage(block)).max().orElseThrow(),
            ageing.retentionDays() + days,
            (double) table.readsOf(block));
  }

  @Override
  public long reprogrammedCycles() {
    return pages.regions().main().word(ImageLayout.REPROGRAMMED_CYCLES);
  }

  @Override
  public double[] wearAlongPage() {
    double[] mean = new double[(geometry.rawPageSize() + WearOut.STRETCH - 1) / WearOut.STRETCH];
    for (int block = 0; block < geometry.blocks(); block++) {
      double[] own = wear.alongPage(block, WearOut.STRETCH);
      Arrays.setAll(mean, i -> mean[i] + own[i] / randomShare / geometry.blocks());
    }
    return mean;
  }

  @Override
  public void undisturbed(Runnable reads) {
    boolean before = disturbs;
    disturbs = false;
    try {
      reads.run();
    } finally {
      disturbs = before;
    }
  }

  public AgeTable table() {
    return table;
  }

  public boolean isWornOut(int block) {
    return ageing.wearsOut() && wearOut.isReachedAt(cyclesAlongPage(block));
  }

  void countRead(int block) {
    if (disturbs) {
      table.countRead(block);
    }
  }

  /** Tells whether the cells of a page differ in their rates. */
  boolean goesByContent() {
    return ageing.wearByContent() > 0 && wear.isCounting();
  }

  /** Returns a rate that no cell of a page passes. */
  double mostRateIn(int block, int page) {
    return rateIn(block, page, (double) (table.erasesOf(block) - table.uncountedErasesOf(block)));
  }

  double rateOf(int block, int page, int bit) {
    return rateIn(block, page, (double) wear.finishedCyclesOf(block, page, bit));
  }

  private double rateIn(int block, int page, double programmedCycles) {
    return ageing
        .errors()
        .rate(
            cyclesOf(block, programmedCycles, (double) table.reprogrammedCyclesOf(block, page)),
            ageing.retentionDays() + table.daysOf(block, page),
            (double) table.readsOf(block));
  }

  private double[] cyclesAlongPage(int block) {
    double again =
        IntStream.range(0, geometry.pagesPerBlock())
            .mapToLong(page -> table.reprogrammedCyclesOf(block, page))
            .average()
            .orElseThrow();
    return Arrays.stream(goesByContent() ? wear.alongPage(block, WearOut.STRETCH) : new double[1])
        .map(programmed -> cyclesOf(block, programmed, again))
        .toArray();
  }

  /** Cycles whose contents were not counted pass for those of random data. */
  private double cyclesOf(int block, double programmedCycles, double reprogrammedCycles) {
    double erases = (double) table.erasesOf(block);
    double first = (double) (ageing.cycles() + table.addedCycles());
    if (erases == 0) {
      return first;
    }
    double programmed =
        goesByContent()
            ? ((double) table.uncountedErasesOf(block) + programmedCycles / randomShare) / erases
            : 1;
    return first + erases * ageing.cyclesAnErase(programmed, reprogrammedCycles / erases);
  }
}
