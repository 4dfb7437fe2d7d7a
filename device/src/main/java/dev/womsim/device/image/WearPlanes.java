package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.util.Arrays;

/**
 * Cell wear in bit-sliced counters: plane <i>d</i> holds binary digit <i>d</i> of every counter, so
 * one word operation advances 64 cells, and a plane exists only once some counter reaches it.
 *
 * <p>A cycle is added when its block is erased, so programs cost nothing. At any moment, wear =
 * counter + (1 if the cell is programmed) − the block's bias. The bias serves {@link #restart}: a
 * cell that is programmed by then should start at −1, so the others start at 1 instead.
 */
final class WearPlanes implements CellWear {
  private final ImageLayout layout;
  private final Regions regions;
  private final int stride;
  private final byte[] carry;
  private final byte[] digits;

  WearPlanes(ImageLayout layout, Regions regions) {
    this.layout = layout;
    this.regions = regions;
    this.stride = layout.pageStride();
    this.carry = new byte[stride];
    this.digits = new byte[stride];
  }

  /** Adds one to the counter of each programmed cell of a block that is about to be erased. */
  void endCycle(int block, int usedPages) {
    if (!isCounting()) {
      return;
    }
    for (int page = 0; page < usedPages; page++) {
      long at = layout.offsetOfPage(block, page);
      regions.main().read(at, carry, 0, stride);
      boolean carrying = !isZero(carry);
      for (int digit = 0; carrying; digit++) {
        Region plane = regions.plane(digit);
        plane.read(at, digits, 0, stride);
        carrying = addCarryTo(digits);
        plane.write(at, digits, 0, stride);
        if (digit == regions.get(block, BlockWord.WEAR_DIGITS)) {
          regions.set(block, BlockWord.WEAR_DIGITS, digit + 1);
        }
      }
    }
  }

  @Override
  public boolean isCounting() {
    return regions.main().word(ImageLayout.CELL_WEAR_STOPPED) == 0;
  }

  @Override
  public void stop() {
    regions.main().putWord(ImageLayout.CELL_WEAR_STOPPED, 1);
  }

  @Override
  public void restart() {
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      for (int digit = 0; digit < regions.get(block, BlockWord.WEAR_DIGITS); digit++) {
        regions.plane(digit).clear(layout.offsetOfPage(block, 0), layout.blockStride());
      }
      int programmed = Math.min(1, regions.usedPages(block));
      regions.set(block, BlockWord.WEAR_DIGITS, programmed);
      regions.set(block, BlockWord.WEAR_BIAS, programmed);
      if (programmed != 0) {
        startErasedCellsAtOne(block);
      }
    }
    regions.main().putWord(ImageLayout.CELL_WEAR_STOPPED, 0);
  }

  @Override
  public Wear summary() {
    requireCounting();
    Geometry geometry = layout.geometry();
    long total = 0;
    long max = 0;
    for (int block = 0; block < geometry.blocks(); block++) {
      if (regions.get(block, BlockWord.WEAR_DIGITS) == 0 && regions.usedPages(block) == 0) {
        continue;
      }
      long bias = regions.get(block, BlockWord.WEAR_BIAS);
      byte[][] slices = slicesFor(block);
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        load(layout.offsetOfPage(block, page), slices);
        // Padding after a page is never programmed: its counters equal the bias, and cancel.
        total += sum(slices) - bias * stride * Byte.SIZE;
        max = Math.max(max, largest(slices) - bias);
      }
    }
    return new Wear((double) total / geometry.cells(), max);
  }

  @Override
  public long[] ofPage(int block, int page) {
    requireCounting();
    long at = layout.offsetOfPage(block, page);
    byte[][] slices = slicesFor(block);
    load(at, slices);
    long[] wear = new long[layout.geometry().rawPageSize() * Byte.SIZE];
    Arrays.fill(wear, -regions.get(block, BlockWord.WEAR_BIAS));
    for (int digit = 0; digit < slices.length; digit++) {
      for (int cell = 0; cell < wear.length; cell++) {
        wear[cell] += (slices[digit][cell / Byte.SIZE] >> (cell % Byte.SIZE) & 1L) << digit;
      }
    }
    return wear;
  }

  private void startErasedCellsAtOne(int block) {
    for (int page = 0; page < layout.geometry().pagesPerBlock(); page++) {
      long at = layout.offsetOfPage(block, page);
      regions.main().read(at, digits, 0, stride);
      Polarity.flip(digits, 0, stride);
      regions.plane(0).write(at, digits, 0, stride);
    }
  }

  /** Returns room for a page's counters, with one more digit for the cycle under way. */
  private byte[][] slicesFor(int block) {
    return new byte[(int) regions.get(block, BlockWord.WEAR_DIGITS) + 1][stride];
  }

  /** Loads a page's counters and adds the cycle under way, leaving the planes as they are. */
  private void load(long at, byte[][] slices) {
    int top = slices.length - 1;
    regions.main().read(at, carry, 0, stride);
    for (int digit = 0; digit < top; digit++) {
      regions.plane(digit).read(at, slices[digit], 0, stride);
      addCarryTo(slices[digit]);
    }
    System.arraycopy(carry, 0, slices[top], 0, stride);
  }

  /** A half adder for each cell of a page. Tells whether any carry is left. */
  private boolean addCarryTo(byte[] slice) {
    long left = 0;
    for (int i = 0; i < stride; i += Long.BYTES) {
      long digit = Words.get(slice, i);
      long in = Words.get(carry, i);
      Words.set(slice, i, digit ^ in);
      Words.set(carry, i, digit & in);
      left |= digit & in;
    }
    return left != 0;
  }

  private boolean isZero(byte[] slice) {
    for (int i = 0; i < stride; i += Long.BYTES) {
      if (Words.get(slice, i) != 0) {
        return false;
      }
    }
    return true;
  }

  private long sum(byte[][] slices) {
    long sum = 0;
    for (int digit = 0; digit < slices.length; digit++) {
      for (int i = 0; i < stride; i += Long.BYTES) {
        sum += (long) Long.bitCount(Words.get(slices[digit], i)) << digit;
      }
    }
    return sum;
  }

  /** From the top digit down, keeps the cells of each word that are still in the lead. */
  private long largest(byte[][] slices) {
    long largest = 0;
    for (int i = 0; i < stride; i += Long.BYTES) {
      long leaders = -1;
      long value = 0;
      for (int digit = slices.length - 1; digit >= 0; digit--) {
        long ahead = leaders & Words.get(slices[digit], i);
        if (ahead != 0) {
          leaders = ahead;
          value |= 1L << digit;
        }
      }
      largest = Math.max(largest, value);
    }
    return largest;
  }

  private void requireCounting() {
    if (!isCounting()) {
      throw new IllegalStateException("cell wear is not being counted: restart it first");
    }
  }
}
