package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.map.RankedBlocks;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.BitSet;

/** Codes slots onto pairs of invalid pages, in whichever block has had some for longest. */
final class SecondWrites implements SlotWriter {
  private final Pairs pairs;
  private final Slots firsts;
  private final boolean mayGoBack;
  private final int pagesPerBlock;

  /** The invalid pages that have had one write, and the blocks that may have two such. */
  private final BitSet reusable = new BitSet();

  private final RankedBlocks promising;

  /** The reusable pages of each block. */
  private final int[] counts;

  /** Ranks those blocks by when they became so. */
  private long promises;

  SecondWrites(Profile chip, Pairs pairs, Slots firsts) {

    Geometry geometry = chip.geometry();
    this.mayGoBack = arePossibleOn(chip);
    this.firsts = firsts;
    this.pairs = pairs;
    this.pagesPerBlock = geometry.pagesPerBlock();
    this.counts = new int[geometry.blocks()];
    this.promising = new RankedBlocks(geometry.blocks());
  }

  static boolean arePossibleOn(Profile chip) {
    PageRules rules = new PageRules(chip);
    return !rules.limitsOrder() && rules.sureNop() > 1;
  }

  /** Takes an invalid slot, and offers its page where the chip's order allows. */
  void release(int slot) {
    int page = slot / 2;
    if (slot % 2 == 1 || !mayGoBack || !firsts.mayRewrite(page)) {
      return;
    }
    counts[page / pagesPerBlock] += reusable.get(page) ? 0 : 1;
    reusable.set(page);
    if (!promising.has(page / pagesPerBlock)) {
      promising.put(page / pagesPerBlock, promises++);
    }
  }

  void forget(int block) {
    counts[block] = 0;
    reusable.clear(block * pagesPerBlock, (block + 1) * pagesPerBlock);
    promising.remove(block);
  }

  /** A write gets one try. Pages that cannot take it are left as they are until their erase. */
  @Override
  public int next(byte[] cells) {
    while (promising.size() > 0) {
      int block = promising.first();
      int start = block * pagesPerBlock;
      int one = counts[block] >= 2 ? nextUntouched(block, start, true) : NONE;
      int other = one == NONE ? NONE : nextUntouched(block, one + 1, false);
      if (other == NONE) {
        promising.remove(block);
        continue;
      }
      reusable.clear(one);
      reusable.clear(other);
      counts[block] -= 2;
      return pairs.encode(cells) ? 2 * other + 1 : NONE;
    }
    return NONE;
  }

  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    pairs.program(slot, cells, key, sequence, flags);
  }

  /** Reads a block's next reusable page that no second write has touched. */
  private int nextUntouched(int block, int from, boolean isLower) {
    int passed = isLower ? 0 : 1;
    for (int page = from; counts[block] > passed; page++) {
      page = reusable.nextSetBit(page);
      if (pairs.load(block, page - block * pagesPerBlock, isLower)) {
        return page;
      }
      reusable.clear(page);
      counts[block]--;
    }
    return NONE;
  }
}
