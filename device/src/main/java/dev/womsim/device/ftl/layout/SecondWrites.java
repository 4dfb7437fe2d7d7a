package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.map.RankedBlocks;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.nand.Chip;
import java.util.BitSet;
import java.util.Optional;

/** Codes slots onto pairs of invalid pages, in whichever block has had some for longest. */
final class SecondWrites implements SlotWriter {
  private final Chip chip;
  private final Optional<SecondWriteCode> code;
  private final int pagesPerBlock;
  private final PagePair pair;
  private final Tag tag = new Tag();

  /** The invalid pages that have had one write, and the blocks that may have two such. */
  private final BitSet reusable = new BitSet();

  private final RankedBlocks promising;

  /** Ranks those blocks by when they became so. */
  private long promises;

  private int lowerPage;
  private boolean madeAny;

  SecondWrites(Chip chip, Optional<SecondWriteCode> code) {
    this.chip = chip;
    this.code = code;
    this.pagesPerBlock = chip.geometry().pagesPerBlock();
    this.pair = new PagePair(chip.geometry());
    this.promising = new RankedBlocks(chip.geometry().blocks());
  }

  /** Takes an invalid page, by its number on the chip. */
  void offer(int page) {
    reusable.set(page);
    if (!promising.has(page / pagesPerBlock)) {
      promising.put(page / pagesPerBlock, promises++);
    }
  }

  void forget(int block) {
    reusable.clear(block * pagesPerBlock, (block + 1) * pagesPerBlock);
    promising.remove(block);
  }

  boolean madeAny() {
    return madeAny;
  }

  /** A write gets one try. Pages that cannot take it are left as they are until their erase. */
  @Override
  public int next(byte[] cells) {
    while (promising.size() > 0) {
      int block = promising.first();
      int start = block * pagesPerBlock;
      int one = hasTwoReusable(start) ? nextUntouched(block, start, pair.lower) : NONE;
      int other = one == NONE ? NONE : nextUntouched(block, one + 1, pair.upper);
      if (other == NONE) {
        promising.remove(block);
        continue;
      }
      reusable.clear(one);
      reusable.clear(other);
      lowerPage = one % pagesPerBlock;
      pair.gather();
      System.arraycopy(cells, 0, pair.message, 0, pair.message.length);
      return code.orElseThrow().write(pair.message, pair.coded) ? 2 * other + 1 : NONE;
    }
    return NONE;
  }

  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    int block = slot / 2 / pagesPerBlock;
    int tagAt = chip.geometry().pageSize() + PagePair.SECOND_TAG;
    pair.scatter();
    pair.markLower();
    tag.write(key, sequence, lowerPage, flags, pair.upper, tagAt);
    chip.program(block, lowerPage, pair.lower);
    chip.program(block, slot / 2 % pagesPerBlock, pair.upper);
    madeAny = true;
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
        if (pair.isUntouched(into)) {
          return page;
        }
        reusable.clear(page);
      }
    }
    return NONE;
  }
}
