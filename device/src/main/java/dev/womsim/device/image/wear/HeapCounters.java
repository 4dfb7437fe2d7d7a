package dev.womsim.device.image.wear;

import dev.womsim.device.image.store.ImageLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counters on the heap, where each slice is an array that is added to in place.
 *
 * <p>The lowest digits save a carry until the next one comes, and then add both at once. Each such
 * digit halves how often those above it are touched.
 */
public final class HeapCounters implements WearCounters {
  /** Each costs as much memory as the cells, and a third would gain little. */
  private static final int SAVING_DIGITS = 2;

  /** The counters of one page. */
  private static final class Page {
    final List<byte[]> digits = new ArrayList<>();
    final List<byte[]> saved = new ArrayList<>();

    /** A bit for each digit whose saved carry counts. */
    int waiting;

    boolean waits(int digit) {
      return digit < SAVING_DIGITS && (waiting & (1 << digit)) != 0;
    }
  }

  private static final Page[] UNUSED = {};

  private final int pagesPerBlock;
  private final int stride;
  private final Slices adder;
  private final Page[][] blocks;

  public HeapCounters(ImageLayout layout) {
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

  /** Saved carries may need one digit more. */
  @Override
  public int digits(int block) {
    return Arrays.stream(blocks[block]).mapToInt(page -> page.digits.size() + 1).max().orElse(0);
  }

  @Override
  public void load(int block, int page, byte[] carry, byte[][] slices) {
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
    if (digit == slices.size()) {
      slices.add(new byte[stride]);
    }
    return slices.get(digit);
  }
}
