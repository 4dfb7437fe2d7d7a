package dev.womsim.device.ftl.medium;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.rules.PageRules;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Paired pages, in an order in which a torn high page loses nothing: a block's low pages come
 * first, and then its high ones. The last low page is hidden, and takes the XOR of the others
 * before the first high page is programmed. A low page that then fails its checksum is read from
 * that.
 *
 * <p>A page takes one program. But a low page has room for two checksums, so a layout that knows
 * the chip may go over the low pages again before the first high one.
 */
final class PairedPages extends PageView {
  static final int LEAST_SPARE_SIZE = SpareArea.MIN_SIZE + 2 * PageSum.BYTES;

  private static final int UNKNOWN = Integer.MAX_VALUE;

  private final PageRules rules;
  private final int lows;
  private final int end;
  private final int passMark;
  private final PageSum sum;

  /** The highest page that each block has had programmed through this view. */
  private final int[] highest;

  private final byte[] raw;
  private final byte[] other;
  private final byte[] parity;

  PairedPages(Chip chip) {
    super(chip, profileOf(chip.profile()));
    this.rules = new PageRules(chip.profile());
    this.lows = geometry().pagesPerBlock() / 2;
    this.end = geometry().rawPageSize();
    this.passMark = geometry().pageSize() + SpareArea.PASS_MARK;
    this.sum = new PageSum(geometry().pageSize(), end);
    this.highest = new int[geometry().blocks()];
    this.raw = new byte[chip.geometry().rawPageSize()];
    this.other = new byte[raw.length];
    this.parity = new byte[raw.length];
    Arrays.fill(highest, UNKNOWN);
  }

  static Profile profileOf(Profile chip) {
    Geometry all = chip.geometry();
    Rules own = chip.rules();
    return chip.withRules(
            new Rules(1, Rules.PageOrder.ASCENDING, own.overwrite(), own.endurance(), 1))
        .withGeometry(
            new Geometry(
                all.blocks(),
                all.pagesPerBlock() - 1,
                all.pageSize(),
                all.spareSize() - 2 * PageSum.BYTES));
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    if (page < lows && length > 0) {
      readLow(block, page);
      System.arraycopy(raw, column, into, offset, length);
      return;
    }
    chip.read(block, placeOf(page), column, into, offset, length);
    if (page >= geometry().pagesPerBlock() - 2
        && length == end
        && Polarity.isErased(into, offset, length)
        && !mayGoOn(block)) {
      // The last pages read as torn, so that nobody resumes this block.
      into[offset] = 0;
    }
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    int before = chip.isBlank(block) ? -1 : highest[block];
    if (page >= lows && (before == UNKNOWN ? isErased(block, LowPages.at(lows)) : before < lows)) {
      programParity(block, length > 0);
    }
    if (length == 0 && page < lows && page <= before) {
      chip.read(block, placeOf(page), 0, raw, 0, 0);
    }
    if (page >= lows || length == 0 || column == passMark) {
      chip.program(block, placeOf(page), column, from, offset, length);
    } else {
      Arrays.fill(raw, Polarity.ERASED);
      if (page <= before) {
        chip.read(block, placeOf(page), 0, raw, 0, raw.length);
      }
      System.arraycopy(from, offset, raw, column, length);
      sum.put(raw, Polarity.isErased(raw, end, PageSum.BYTES) ? end : end + PageSum.BYTES);
      chip.program(block, placeOf(page), raw);
    }
    highest[block] = Math.max(before, page);
  }

  private int placeOf(int page) {
    return page < lows ? LowPages.at(page) : rules.partnerOf(LowPages.at(page - lows));
  }

  /** A chip that keeps no contents gets the same operations, of no bytes. */
  private void programParity(int block, boolean withContents) {
    int length = withContents ? raw.length : 0;
    sumLows(block, lows, length);
    parity[geometry().pageSize()] = Polarity.ERASED;
    chip.program(block, LowPages.at(lows), 0, parity, 0, length);
  }

  private void readLow(int block, int page) {
    chip.read(block, placeOf(page), 0, raw, 0, raw.length);
    if (isWhole(raw)
        || Polarity.isErased(raw, 0, raw.length)
        || isErased(block, LowPages.at(lows))) {
      return;
    }
    findDamage(block);
    for (int i = 0; i < raw.length; i++) {
      parity[i] ^= raw[i];
    }
    if (isWhole(parity)) {
      System.arraycopy(parity, 0, raw, 0, raw.length);
    }
  }

  /**
   * The parity mends one low page, and only one that had its checksum. So a block takes no more
   * once any is torn or damaged, or its first page has any trace of a mark.
   */
  private boolean mayGoOn(int block) {
    for (int low = 0; low < lows; low++) {
      if (!isErased(block, LowPages.at(low))
          && !(isWhole(other) && (low > 0 || other[passMark] == Polarity.ERASED))) {
        return false;
      }
    }
    return isErased(block, LowPages.at(lows))
        || (!isErased(block, placeOf(lows)) && !findDamage(block));
  }

  /**
   * Leaves in {@link #parity} the bits by which the low pages have changed, and tells if any has.
   */
  private boolean findDamage(int block) {
    sumLows(block, lows + 1, raw.length);
    parity[geometry().pageSize()] = 0;
    return IntStream.range(0, parity.length).anyMatch(i -> parity[i] != 0);
  }

  private void sumLows(int block, int count, int length) {
    Arrays.fill(parity, (byte) 0);
    for (int low = 0; low < count; low++) {
      chip.read(block, LowPages.at(low), 0, other, 0, length);
      for (int i = 0; i < length; i++) {
        parity[i] ^= other[i];
      }
    }
  }

  private boolean isWhole(byte[] page) {
    return sum.matches(page, end) || sum.matches(page, end + PageSum.BYTES);
  }

  private boolean isErased(int block, int place) {
    chip.read(block, place, 0, other, 0, other.length);
    return Polarity.isErased(other, 0, other.length);
  }
}
