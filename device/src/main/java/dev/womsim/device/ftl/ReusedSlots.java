package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Two slots for each page. The even one is the page itself. The odd one is a second write, coded
 * onto that page and a lower one of its block after both had become invalid. Its tag follows the
 * first tag and checksum in the spare area, and names the lower page; that has a zero in the same
 * place. The code gets both data areas and the rest of both spare areas.
 */
final class ReusedSlots implements StoredIo {
  private static final int SECOND_TAG = Tag.USED + PlainCodec.SPARE_BYTES;
  private static final int EXTRA = SECOND_TAG + Tag.SIZE;

  /** With fewer extra bytes, two pages of random data have too few free cells for a third. */
  static final int MIN_SPARE_SIZE = EXTRA + 14;

  private final Chip chip;
  private final SlotLayout layout;
  private final StoredSlots firsts;
  private final Optional<ReuseCode> code;
  private final int pageSize;
  private final int pagesPerBlock;
  private final Tag tag = new Tag();
  private final byte[] lower;
  private final byte[] upper;
  private final byte[] coded;
  private final byte[] message;

  /** The invalid pages that have had one write, and the blocks that may have two such. */
  private final BitSet reusable = new BitSet();

  private final RankedBlocks promising;

  /** Ranks those blocks by when they became so. */
  private long promises;

  private boolean readSecond;
  private int lowerPage;

  ReusedSlots(Chip chip, SlotLayout layout, Optional<ReuseCode> code) {
    Geometry geometry = layout.geometry();
    this.chip = chip;
    this.layout = layout;
    this.firsts =
        new StoredSlots(chip, new SlotLayout(geometry, geometry.pageSize()), layout.shape());
    this.code = code;
    this.promising = new RankedBlocks(geometry.blocks());
    this.pageSize = geometry.pageSize();
    this.pagesPerBlock = geometry.pagesPerBlock();
    this.lower = new byte[geometry.rawPageSize()];
    this.upper = new byte[lower.length];
    this.coded = new byte[2 * (lower.length - EXTRA)];
    this.message = new byte[pageSize + PlainCodec.SPARE_BYTES];
  }

  @Override
  public void read(int slot, byte[] cells) {
    readSecond = layout.isSecondWrite(slot);
    if (!readSecond) {
      firsts.read(slot / 2, cells);
      return;
    }
    Arrays.fill(cells, Polarity.ERASED);
    chip.read(layout.blockOf(slot), pageOf(slot), 0, upper, 0, upper.length);
    if (tag.parse(upper, pageSize + SECOND_TAG) && tag.shape() < pageOf(slot)) {
      chip.read(layout.blockOf(slot), tag.shape(), 0, lower, 0, lower.length);
      gather();
      if (code.isPresent()) {
        code.get().read(coded, message);
        System.arraycopy(message, 0, cells, 0, message.length);
      }
    }
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    if (!layout.isSecondWrite(slot)) {
      return firsts.readTag(slot / 2, into);
    }
    chip.read(layout.blockOf(slot), pageOf(slot), pageSize + SECOND_TAG, upper, 0, Tag.SIZE);
    return into.parse(upper, 0) && into.shape() < pageOf(slot);
  }

  @Override
  public byte[] source(byte[] cells) {
    return readSecond ? coded : cells;
  }

  @Override
  public void follow(byte[] cells, int changed) {
    if (readSecond && code.isPresent()) {
      code.get().readAgain(coded, changed, message);
      System.arraycopy(message, 0, cells, 0, message.length);
    }
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / 2);
  }

  /** Which of these pages have had their second write shows when they are read for another. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged.filter(valid.negate()).forEach(this::release);
  }

  @Override
  public void open(int block) {
    firsts.open(block);
  }

  @Override
  public void resume(int block) {
    firsts.resume(block);
  }

  @Override
  public int room() {
    return firsts.room();
  }

  @Override
  public int next(byte[] cells) {
    return 2 * firsts.next(cells);
  }

  /** A write gets one try. Pages that cannot take it are left as they are until their erase. */
  @Override
  public int nextReused(byte[] cells) {
    while (promising.size() > 0) {
      int block = promising.first();
      int start = block * pagesPerBlock;
      int one = hasTwoReusable(start) ? nextUntouched(block, start, lower) : NONE;
      int other = one == NONE ? NONE : nextUntouched(block, one + 1, upper);
      if (other == NONE) {
        promising.remove(block);
        continue;
      }
      reusable.clear(one);
      reusable.clear(other);
      lowerPage = one % pagesPerBlock;
      gather();
      System.arraycopy(cells, 0, message, 0, message.length);
      return code.orElseThrow().write(message, coded) ? 2 * other + 1 : NONE;
    }
    return NONE;
  }

  @Override
  public void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
    if (!layout.isSecondWrite(slot)) {
      firsts.place(slot / 2, cells, key, sequence, lost);
      return;
    }
    scatter();
    lower[pageSize + EXTRA - 1] = 0;
    tag.write(key, sequence, lowerPage, lost, upper, pageSize + SECOND_TAG);
    chip.program(layout.blockOf(slot), lowerPage, lower);
    chip.program(layout.blockOf(slot), pageOf(slot), upper);
  }

  @Override
  public void release(int slot) {
    boolean anyOrder = chip.profile().rules().pageOrder() == Rules.PageOrder.ANY;
    if (!layout.isSecondWrite(slot) && anyOrder && firsts.mayRewrite(slot / 2)) {
      reusable.set(slot / 2);
      if (!promising.has(layout.blockOf(slot))) {
        promising.put(layout.blockOf(slot), promises++);
      }
    }
  }

  @Override
  public void forget(int block) {
    reusable.clear(block * pagesPerBlock, (block + 1) * pagesPerBlock);
    promising.remove(block);
  }

  private boolean hasTwoReusable(int firstPage) {
    int found = 0;
    for (int page = firstPage; page < firstPage + pagesPerBlock && found < 2; page++) {
      found += reusable.get(page) ? 1 : 0;
    }
    return found == 2;
  }

  /** Reads a block's next reusable page that no second write has touched. */
  private int nextUntouched(int block, int from, byte[] into) {
    for (int page = from; page < (block + 1) * pagesPerBlock; page++) {
      if (reusable.get(page)) {
        chip.read(block, page % pagesPerBlock, 0, into, 0, into.length);
        if (Polarity.isErased(into, pageSize + EXTRA - Tag.USED, Tag.USED)) {
          return page;
        }
        reusable.clear(page);
      }
    }
    return NONE;
  }

  private void gather() {
    int extra = lower.length - pageSize - EXTRA;
    System.arraycopy(lower, 0, coded, 0, pageSize);
    System.arraycopy(upper, 0, coded, pageSize, pageSize);
    System.arraycopy(lower, pageSize + EXTRA, coded, 2 * pageSize, extra);
    System.arraycopy(upper, pageSize + EXTRA, coded, 2 * pageSize + extra, extra);
  }

  private void scatter() {
    int extra = lower.length - pageSize - EXTRA;
    System.arraycopy(coded, 0, lower, 0, pageSize);
    System.arraycopy(coded, pageSize, upper, 0, pageSize);
    System.arraycopy(coded, 2 * pageSize, lower, pageSize + EXTRA, extra);
    System.arraycopy(coded, 2 * pageSize + extra, upper, pageSize + EXTRA, extra);
  }

  private int pageOf(int slot) {
    return slot / 2 % pagesPerBlock;
  }
}
