package dev.womsim.device.image.wear;

import dev.womsim.device.image.cells.Frames;
import dev.womsim.device.image.cells.Levels;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.store.ImageLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counters on the heap, where each slice is an array that is added to in place.
 *
 * <p>The lowest digits save a carry until the next one comes, and then add both at once. Each such
 * digit halves how often those above it are touched. The cycles of {@linkplain SharedPages shared
 * pages} wait with no copy, and eight are added in one pass.
 */
public final class HeapCounters implements WearCounters {
  /** Each costs as much memory as the cells, and a third would gain little. */
  private static final int SAVING_DIGITS = 2;

  private static final int BATCH_DIGITS = 3;
  private static final int BATCH = 1 << BATCH_DIGITS;

  /** The counters of one page. */
  private static final class Page {
    final List<byte[]> digits = new ArrayList<>();
    final List<byte[]> saved = new ArrayList<>();

    /** A bit for each digit whose saved carry counts. */
    int waiting;

    // The cycles that are still to be added: their frames, their spare bytes, and how many they
    // are.
    int[] frames = {};
    byte[] spares = {};
    int cycles;

    boolean waits(int digit) {
      return digit < SAVING_DIGITS && (waiting & (1 << digit)) != 0;
    }
  }

  private static final Page[] UNUSED = {};

  private final PageStore pages;
  private final int pageSize;

  /** A carry for each digit of a batch, and one more. */
  private final byte[][] sums;

  private final int pagesPerBlock;
  private final int stride;
  private final Slices adder;
  private final Page[][] blocks;

  public HeapCounters(PageStore pages) {
    ImageLayout layout = pages.layout();
    this.pages = pages;
    this.pageSize = layout.geometry().pageSize();
    this.sums = new byte[BATCH_DIGITS + 1][layout.pageStride() + Levels.SLACK];
    this.pagesPerBlock = layout.geometry().pagesPerBlock();
    this.stride = layout.pageStride();
    this.adder = new Slices(stride);
    this.blocks = new Page[layout.geometry().blocks()][];
    Arrays.fill(blocks, UNUSED);
  }

  @Override
  public void readyToErase(int block, boolean counting) {}

  @Override
  public void add(int block, int page, byte[] carry) {
    Page counters = pageOf(block, page);
    for (int digit = 0; !adder.isZero(carry); digit++) {
      if (digit >= SAVING_DIGITS) {
        adder.add(slice(counters.digits, digit), carry);
        continue;
      }
      counters.waiting ^= 1 << digit;
      if (counters.waits(digit)) {
        System.arraycopy(carry, 0, slice(counters.saved, digit), 0, stride);
        return;
      }
      adder.add(slice(counters.digits, digit), counters.saved.get(digit), carry);
    }
  }

  /** Takes over a shared page that is being erased. */
  void addLater(int block, int page) {
    Page counters = pageOf(block, page);
    int spareSize = stride - pageSize;
    if (counters.frames.length == 0) {
      counters.frames = new int[BATCH];
      counters.spares = new byte[BATCH * spareSize];
    }
    pages
        .shared()
        .load(block, page, pageSize, counters.spares, counters.cycles * spareSize, spareSize);
    counters.frames[counters.cycles++] = pages.shared().remove(block, page);
    if (counters.cycles == BATCH) {
      byte[] carry = sums[BATCH_DIGITS];
      addCycles(counters, 0, BATCH_DIGITS, carry);
      for (int digit = BATCH_DIGITS; !adder.isZero(carry); digit++) {
        adder.add(slice(counters.digits, digit), carry);
      }
      counters.cycles = 0;
    }
  }

  /** Adds 2^digits waiting cycles to so many of the lowest digits, and leaves the carry out. */
  private void addCycles(Page counters, int first, int digits, byte[] carry) {
    if (digits == 0) {
      int spareSize = stride - pageSize;
      Frames frames = pages.shared().frames();
      System.arraycopy(frames.bytesOf(counters.frames[first]), 0, carry, 0, pageSize);
      System.arraycopy(counters.spares, first * spareSize, carry, pageSize, spareSize);
      frames.release(counters.frames[first]);
      pages.levels().flatten(carry, stride);
      return;
    }
    addCycles(counters, first, digits - 1, sums[digits - 1]);
    addCycles(counters, first + (1 << (digits - 1)), digits - 1, carry);
    adder.add(slice(counters.digits, digits - 1), sums[digits - 1], carry);
  }

  /** Adds the cycles that wait in a block, one by one. */
  private void settle(int block) {
    for (int page = 0; page < blocks[block].length; page++) {
      for (Page counters = blocks[block][page]; counters.cycles > 0; ) {
        addCycles(counters, --counters.cycles, 0, sums[0]);
        add(block, page, sums[0]);
      }
    }
  }

  /** Saved carries may need one digit more. */
  @Override
  public int digits(int block) {
    settle(block);
    return Arrays.stream(blocks[block]).mapToInt(page -> page.digits.size() + 1).max().orElse(0);
  }

  @Override
  public void load(int block, int page, byte[] carry, byte[][] slices) {
    settle(block);
    Page counters = blocks[block].length == 0 ? new Page() : blocks[block][page];
    for (int digit = 0; digit < slices.length; digit++) {
      if (digit < counters.digits.size()) {
        System.arraycopy(counters.digits.get(digit), 0, slices[digit], 0, stride);
      } else {
        Arrays.fill(slices[digit], (byte) 0);
      }
      if (counters.waits(digit)) {
        adder.add(slices[digit], counters.saved.get(digit), carry);
      } else {
        adder.add(slices[digit], carry);
      }
    }
  }

  @Override
  public long at(int block, int page, int bit) {
    settle(block);
    if (blocks[block].length == 0) {
      return 0;
    }
    Page counters = blocks[block][page];
    long counter = 0;
    for (int digit = 0; digit < Math.max(counters.digits.size(), SAVING_DIGITS); digit++) {
      counter +=
          digit < counters.digits.size()
              ? Slices.bitOf(counters.digits.get(digit), bit) << digit
              : 0;
      counter += counters.waits(digit) ? Slices.bitOf(counters.saved.get(digit), bit) << digit : 0;
    }
    return counter;
  }

  @Override
  public void clear(int block, boolean toBeStarted) {
    settle(block);
    blocks[block] = UNUSED;
  }

  @Override
  public void start(int block, int page, byte[] slice) {
    add(block, page, slice);
  }

  private Page pageOf(int block, int page) {
    if (blocks[block].length == 0) {
      blocks[block] = Stream.generate(Page::new).limit(pagesPerBlock).toArray(Page[]::new);
    }
    return blocks[block][page];
  }

  private byte[] slice(List<byte[]> slices, int digit) {
    while (digit >= slices.size()) {
      slices.add(new byte[stride]);
    }
    return slices.get(digit);
  }
}
