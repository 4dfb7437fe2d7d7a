package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.util.Arrays;

/**
 * Cell wear in bit-sliced counters: plane <i>d</i> holds binary digit <i>d</i> of every counter, so
 * one word operation advances 64 cells, and a plane exists only once some counter could reach it. A
 * cell of several bits has its counter at the lowest.
 *
 * <p>A cycle is added when its block is erased, so programs cost nothing. At any moment, wear =
 * counter + (1 if the cell is programmed) − the block's bias. The bias serves {@link #restart}: a
 * cell that is programmed by then should start at −1, so the others start at 1 instead.
 */
final class WearPlanes implements CellWear {
  private final Parts parts;
  private final ImageLayout layout;
  private final Regions regions;
  private final int stride;
  private final byte[] carry;
  private final byte[] digits;
  private final byte[] waiting;
  private final Slices adder;
  private final SavedCarries saved;

  WearPlanes(Parts parts) {
    this.parts = parts;
    this.layout = parts.layout();
    this.regions = parts.regions();
    this.stride = layout.pageStride();
    this.carry = new byte[stride + Levels.SLACK];
    this.digits = new byte[stride];
    this.waiting = new byte[stride];
    this.adder = new Slices(stride);
    this.saved = SavedCarries.of(layout, regions.main() instanceof HeapRegion);
  }

  /** Gets a block ready for an erase, with one more plane if a counter could reach it. */
  void readyToEndCycle(int block) {
    int planes = regions.wearDigits(block);
    long most = regions.get(block, BlockWord.ERASES) + 1 + regions.get(block, BlockWord.WEAR_BIAS);
    boolean grows = regions.usedPages(block) > 0 && most >> planes != 0;
    parts.blocks().readyToChange(block, !isCounting() ? 0 : grows ? planes + 1 : planes);
  }

  /** Adds one to the counters of the cells that a page loses, within the change under way. */
  void endCycle(int block, int page, byte[] erased) {
    long at = layout.offsetOfPage(block, page);
    System.arraycopy(erased, 0, carry, 0, stride);
    parts.levels().flatten(carry, stride);
    int planes = regions.wearDigits(block);
    for (int digit = 0; !adder.isZero(carry) && !saved.save(block, page, digit, carry); digit++) {
      regions.plane(digit).read(at, digits, 0, stride);
      addTo(digits, saved.take(block, page, digit, waiting));
      parts.changes().write(1 + digit, at, digits, stride);
      if (digit >= planes) {
        parts.put(block, BlockWord.WEAR_DIGITS, digit + 1L);
      }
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
    saved.clear();
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      int planes = regions.wearDigits(block);
      int programmed = Math.min(1, regions.usedPages(block));
      if (planes + programmed == 0) {
        continue;
      }
      parts.blocks().readyToChange(block, Math.max(planes, programmed));
      for (int digit = 0; digit < planes; digit++) {
        regions.plane(digit).clear(layout.offsetOfPage(block, 0), layout.cellBytes());
      }
      regions.set(block, BlockWord.WEAR_DIGITS, programmed);
      regions.set(block, BlockWord.WEAR_BIAS, programmed);
      if (programmed != 0) {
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
      if (regions.wearDigits(block) == 0 && regions.usedPages(block) == 0 && !saved.hasAny(block)) {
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
        int bit = cell * layout.profile().rules().bitsPerCell();
        wear[cell] += (slices[digit][bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1L) << digit;
      }
    }
    return wear;
  }

  private void startErasedCellsAtOne(int block) {
    for (int page = 0; page < layout.geometry().pagesPerBlock(); page++) {
      loadProgrammed(block, page);
      Polarity.flip(carry, 0, stride);
      regions.plane(0).write(layout.offsetOfPage(block, page), carry, 0, stride);
    }
  }

  /**
   * Returns room for a page's counters, with a digit for saved carries, and one for the cycle under
   * way.
   */
  private byte[][] slicesFor(int block) {
    return new byte[regions.wearDigits(block) + 2][stride];
  }

  /** Loads a page's counters and adds the cycle under way, leaving the planes as they are. */
  private void load(int block, int page, byte[][] slices) {
    long at = layout.offsetOfPage(block, page);
    int planes = regions.wearDigits(block);
    loadProgrammed(block, page);
    for (int digit = 0; digit < slices.length; digit++) {
      if (digit < planes) {
        regions.plane(digit).read(at, slices[digit], 0, stride);
      } else {
        Arrays.fill(slices[digit], (byte) 0);
      }
      addTo(slices[digit], saved.peek(block, page, digit, waiting));
    }
  }

  private void loadProgrammed(int block, int page) {
    parts.load(block, page, 0, carry, 0, stride);
    parts.levels().flatten(carry, stride);
  }

  /** Adds {@link #carry}, and {@link #waiting} too if it has been filled. */
  private void addTo(byte[] slice, boolean withWaiting) {
    if (withWaiting) {
      adder.add(slice, waiting, carry);
    } else {
      adder.add(slice, carry);
    }
  }

  private void requireCounting() {
    if (!isCounting()) {
      throw new IllegalStateException("cell wear is not being counted: restart it first");
    }
  }
}
