package dev.womsim.device.image.wear;

import dev.womsim.device.image.cells.AgeTable;
import dev.womsim.device.image.cells.Levels;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.image.store.Words;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.rules.PageRules;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.util.Arrays;

/**
 * Cell wear in bit-sliced counters, so that one operation advances a word of cells. A cell of
 * several bits has its counter at the lowest, and that of paired pages is in the low one.
 *
 * <p>A cycle is added when its block is erased, so programs cost nothing. At any moment, wear =
 * counter + (1 if the cell is programmed) − the block's bias. The bias serves {@link #restart}: a
 * cell that is programmed by then should start at −1, so the others start at 1 instead.
 */
public final class SlicedWear implements CellWear {
  private final PageStore pages;
  private final ImageLayout layout;
  private final Regions regions;
  private final int stride;
  private final byte[] carry;
  private final byte[] shared;
  private final PageRules rules;
  private final Slices adder;
  private final WearCounters counters;

  public SlicedWear(PageStore pages, WearCounters counters) {
    this.pages = pages;
    this.layout = pages.layout();
    this.regions = pages.regions();
    this.stride = layout.pageStride();
    this.carry = new byte[stride + Levels.SLACK];
    this.shared = new byte[stride];
    this.rules = new PageRules(layout.profile());
    this.adder = new Slices(stride);
    this.counters = counters;
  }

  public void readyToEndCycle(int block) {
    pages.blocks().readyToChange(block);
    counters.readyToErase(block, isCounting());
  }

  /**
   * Adds one to the counters of the cells that a page loses, within the change under way. It uses
   * the array up.
   */
  public void endCycle(int block, int page, byte[] erased) {
    pages.levels().flatten(erased, stride);
    int partner = rules.partnerOf(page);
    if (partner != page) {
      // A shared cell's cycle ends with the last of its bits.
      pages.load(block, partner, 0, shared, 0, stride);
      for (int i = 0; i < stride; i++) {
        erased[i] &= (byte) ~shared[i];
      }
    }
    counters.add(block, Math.min(page, partner), erased);
  }

  /** Erases a shared page. Its frame never changes, so the counters may add it later. */
  public void endSharedCycle(int block, int page) {
    if (isCounting() && counters instanceof HeapCounters heap) {
      heap.addLater(block, page);
    } else {
      pages.shared().frames().release(pages.shared().remove(block, page));
    }
  }

  @Override
  public boolean isCounting() {
    return regions.main().word(ImageLayout.CELL_WEAR_STOPPED) == 0;
  }

  @Override
  public void stop() {
    regions.requireWritable();
    regions.main().publishWord(ImageLayout.CELL_WEAR_STOPPED, 1);
  }

  @Override
  public void restart() {
    // Stopped first, so that a kill or a full disk leaves no half-made counts standing.
    stop();
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      new AgeTable(pages).noteCountingBegins(block);
      if (isUntouched(block)) {
        continue;
      }
      boolean programmed = regions.usedPages(block) > 0;
      counters.clear(block, programmed);
      regions.set(block, BlockWord.WEAR_BIAS, programmed ? 1 : 0);
      if (programmed) {
        startErasedCellsAtOne(block);
      }
    }
    Region main = regions.main();
    main.publishWord(ImageLayout.CELL_WEAR_SINCE, main.word(ImageLayout.ERASES));
    main.publishWord(ImageLayout.CELL_WEAR_STOPPED, 0);
  }

  @Override
  public long countedSince() {
    requireCounting();
    return regions.main().word(ImageLayout.CELL_WEAR_SINCE);
  }

  @Override
  public Wear summary() {
    requireCounting();
    Geometry geometry = layout.geometry();
    long total = 0;
    long max = 0;
    for (int block = 0; block < geometry.blocks(); block++) {
      if (isUntouched(block)) {
        continue;
      }
      long bias = regions.get(block, BlockWord.WEAR_BIAS);
      byte[][] slices = slicesFor(block);
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        load(block, page, slices);
        // A bit that is padding, or not the lowest of its cell, equals the bias, and so cancels.
        total += adder.sum(slices) - bias * stride * Byte.SIZE;
        max = Math.max(max, adder.largest(slices) - bias);
      }
    }
    return new Wear(total / ((double) geometry.pages() * layout.profile().cellsPerPage()), max);
  }

  @Override
  public long[] ofPage(int block, int page) {
    requireCounting();
    layout.requireBlock(block);
    byte[][] slices = slicesFor(block);
    load(block, page, slices);
    long[] wear = new long[layout.profile().cellsPerPage()];
    Arrays.fill(wear, -regions.get(block, BlockWord.WEAR_BIAS));
    for (int digit = 0; digit < slices.length; digit++) {
      for (int cell = 0; cell < wear.length; cell++) {
        int bit = cell * PageRules.bitsInPage(layout.profile().rules());
        wear[cell] += Slices.bitOf(slices[digit], bit) << digit;
      }
    }
    return wear;
  }

  /** Returns the finished cycles in which the cell of a bit was programmed. */
  public long finishedCyclesOf(int block, int page, int bit) {
    int lowest = bit - bit % PageRules.bitsInPage(layout.profile().rules());
    return Math.max(
        0,
        counters.at(block, Math.min(page, rules.partnerOf(page)), lowest)
            - regions.get(block, BlockWord.WEAR_BIAS));
  }

  /**
   * Returns the mean wear of a block's cells in each so many bytes along a page, which are whole
   * words.
   */
  public double[] alongPage(int block, int stretch) {
    requireCounting();
    int bytes = layout.geometry().rawPageSize();
    double[] wear = new double[(bytes + stretch - 1) / stretch];
    long bias = regions.get(block, BlockWord.WEAR_BIAS);
    byte[][] slices = slicesFor(block);
    double cellsAByte =
        (double) layout.profile().cellsPerPage() / bytes * layout.geometry().pagesPerBlock();
    for (int page = 0; page < layout.geometry().pagesPerBlock() && !isUntouched(block); page++) {
      load(block, page, slices);
      for (int at = 0; at < bytes; at += stretch) {
        int length = Math.min(stretch, bytes - at);
        long sum = -bias * length * Byte.SIZE;
        for (int digit = 0; digit < slices.length; digit++) {
          sum += (long) Words.countOnes(slices[digit], at, length) << digit;
        }
        wear[at / stretch] += (double) sum / (length * cellsAByte);
      }
    }
    return wear;
  }

  private void startErasedCellsAtOne(int block) {
    for (int page = 0; page < layout.geometry().pagesPerBlock(); page++) {
      loadProgrammed(block, page);
      Polarity.flip(carry, 0, stride);
      counters.start(block, page, carry);
    }
  }

  private boolean isUntouched(int block) {
    return counters.digits(block) == 0 && regions.usedPages(block) == 0;
  }

  /** Returns room for a page's counters, with one more digit for the cycle under way. */
  private byte[][] slicesFor(int block) {
    return new byte[counters.digits(block) + 1][stride];
  }

  /** Loads a page's counters with the cycle under way. */
  private void load(int block, int page, byte[][] slices) {
    loadProgrammed(block, page);
    counters.load(block, Math.min(page, rules.partnerOf(page)), carry, slices);
  }

  private void loadProgrammed(int block, int page) {
    pages.load(block, page, 0, carry, 0, stride);
    pages.levels().flatten(carry, stride);
    if (rules.partnerOf(page) != page) {
      pages.load(block, rules.partnerOf(page), 0, shared, 0, stride);
      for (int i = 0; i < stride; i++) {
        carry[i] |= shared[i];
      }
    }
  }

  private void requireCounting() {
    if (!isCounting()) {
      throw new IllegalStateException("cell wear is not being counted: restart it first");
    }
  }
}
