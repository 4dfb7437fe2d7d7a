package dev.womsim.device.image.wear;

import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Regions;

/**
 * Counters as an image has them: plane <i>d</i> holds binary digit <i>d</i> of every counter, and
 * exists only once some counter could reach it.
 */
public final class WearPlanes implements WearCounters {
  private final PageStore pages;
  private final ImageLayout layout;
  private final Regions regions;
  private final int stride;
  private final Slices adder;
  private final byte[] digits;

  public WearPlanes(PageStore pages) {
    this.pages = pages;
    this.layout = pages.layout();
    this.regions = pages.regions();
    this.stride = layout.pageStride();
    this.adder = new Slices(stride);
    this.digits = new byte[stride];
  }

  /** That takes room in one more plane if a counter could reach it. */
  @Override
  public void readyToErase(int block, boolean counting) {
    int planes = digits(block);
    long most = regions.get(block, BlockWord.ERASES) + 1 + regions.get(block, BlockWord.WEAR_BIAS);
    boolean grows = regions.usedPages(block) > 0 && most >> planes != 0;
    pages.blocks().readyToChange(block, !counting ? 0 : grows ? planes + 1 : planes);
  }

  @Override
  public void add(int block, int page, byte[] carry) {
    long at = layout.offsetOfPage(block, page);
    int planes = digits(block);
    for (int digit = 0; digit <= planes && !adder.isZero(carry); digit++) {
      regions.plane(digit).read(at, digits, 0, stride);
      adder.add(digits, carry);
      pages.changes().write(1 + digit, at, digits, stride);
      if (digit == planes) {
        pages.put(block, BlockWord.WEAR_DIGITS, planes + 1L);
      }
    }
  }

  @Override
  public int digits(int block) {
    return regions.wearDigits(block);
  }

  @Override
  public void load(int block, int page, byte[] carry, byte[][] slices) {
    int top = digits(block);
    for (int digit = 0; digit < top; digit++) {
      regions.plane(digit).read(layout.offsetOfPage(block, page), slices[digit], 0, stride);
      adder.add(slices[digit], carry);
    }
    System.arraycopy(carry, 0, slices[top], 0, stride);
  }

  @Override
  public long at(int block, int page, int bit) {
    long counter = 0;
    for (int digit = 0; digit < digits(block); digit++) {
      regions.plane(digit).read(layout.offsetOfPage(block, page) + bit / Byte.SIZE, digits, 0, 1);
      counter |= Slices.bitOf(digits, bit % Byte.SIZE) << digit;
    }
    return counter;
  }

  @Override
  public void clear(int block, boolean toBeStarted) {
    int planes = digits(block);
    int left = toBeStarted ? 1 : 0;
    pages.blocks().readyToChange(block, Math.max(planes, left));
    for (int digit = 0; digit < planes; digit++) {
      regions.plane(digit).clear(layout.offsetOfPage(block, 0), layout.cellBytes());
    }
    regions.set(block, BlockWord.WEAR_DIGITS, left);
  }

  @Override
  public void start(int block, int page, byte[] slice) {
    regions.plane(0).write(layout.offsetOfPage(block, page), slice, 0, stride);
  }
}
