package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.medium.PageBuffer;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.rules.PageRules;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a {@link PackedLayout}, whether or not the chip keeps what is in them. Each is
 * programmed at once, so a page takes no more of them than its NOP, unless the chip is a write
 * buffer.
 */
abstract class PackedSlots implements Slots {
  /** Erased bytes are passed over in steps of so many, which are compared at once. */
  private static final int LEAP = 64;

  final Chip chip;
  final PackedPages layout;
  final Records records;
  final int pageSize;
  final int nop;
  final @Nullable PageBuffer buffer;

  /** Images of format 1 get no overflow tags. */
  private final int mostTags;

  private final byte[] weights;
  private long crampedBytes;
  private long drains;

  PackedSlots(Chip chip, PackedPages layout) {
    this.chip = chip;
    this.layout = layout;
    this.records = layout.records();
    this.pageSize = records.pageSize();
    this.nop = new PageRules(chip.profile()).sureNop();
    this.buffer = chip instanceof PageBuffer held ? held : null;
    this.mostTags = chip.formatVersion() == 1 ? layout.spareTags() : layout.mostTags();
    this.weights = new byte[layout.slots()];
  }

  @Override
  public final void drain() {
    drains++;
    if (buffer != null) {
      buffer.drain();
    }
  }

  @Override
  public final void rescue(int block, IntConsumer mover) {
    if (buffer != null) {
      buffer.heldPageOf(block).ifPresent(page -> slotsOf(block, page).forEach(mover));
      buffer.drop(block);
    }
  }

  final long drains() {
    return drains;
  }

  final IntStream slotsOf(int block, int page) {
    int first = block * layout.slotsPerBlock() + page * layout.tagsPerSlot();
    return IntStream.range(first, first + layout.tagsPerSlot());
  }

  /** Returns how many of a codec's data bytes have to be stored. */
  int usedBytes(byte[] cells) {
    int used = records.dataBytes();
    while (used >= LEAP && Polarity.isErased(cells, used - LEAP, LEAP)) {
      used -= LEAP;
    }
    while (used > 0 && cells[used - 1] == Polarity.ERASED) {
      used--;
    }
    return used;
  }

  @Override
  public final String position(int slot) {
    return "block " + layout.blockOf(slot) + ", page " + pageOf(slot);
  }

  @Override
  public final long crampedBytes() {
    return crampedBytes;
  }

  @Override
  public final int weightOf(int slot) {
    return weights[slot];
  }

  final int indexOf(int slot) {
    return slot % layout.tagsPerSlot();
  }

  final int pageOf(int slot) {
    return slot % layout.slotsPerBlock() / layout.tagsPerSlot();
  }

  /** A slot takes its bytes, or else its share of a page's tags or programs. */
  final void weigh(int slot, int bytes) {
    int byShare = ceilDiv(Records.PAGE_WEIGHT, Math.min(mostTags, nop));
    weights[slot] = (byte) Math.max(byShare, ceilDiv(bytes * Records.PAGE_WEIGHT, pageSize));
  }

  final int lengthOf(byte[] cells) {
    return records.lengthFor(usedBytes(cells));
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** Where the next slot begins, and the tags and programs that its page has had. */
  abstract class PackedCursor implements Cursor {
    private int block = NONE;
    private int page = layout.geometry().pagesPerBlock();
    private int offset;
    private int spareTags;
    private int overflowTags;
    private int programs;

    /** The block of the slot that was programmed last, and the drains there had been by then. */
    private int lastBlock = NONE;

    private long drainsSeen;

    /** The length of the slot that was set aside last. */
    private int length;

    /** Tells that the next slot begins an erased page. */
    void pageTurned() {}

    abstract void programInBlock(int slot, byte[] cells, int key, long sequence, int flags);

    @Override
    public final void open(int erased) {
      goOnAt(erased, 0);
    }

    final void goOnAt(int inBlock, int erasedPage) {
      block = inBlock;
      turnTo(erasedPage);
    }

    @Override
    public final int room() {
      return layout.geometry().pagesPerBlock() - page - (programs > 0 ? 1 : 0);
    }

    /**
     * The cursor moves here, so that {@link #room} is right whether or not the placing succeeds.
     */
    @Override
    public final int next(byte[] cells) {
      length = lengthOf(cells);
      boolean overflows = takesOverflow(length);
      int start = overflows ? offset + records.overflowRoom() : startOf(length);
      if (start >= pageSize) {
        turnTo(page + 1);
        start = 0;
      }
      offset = start + length;
      if (offset > pageSize) {
        int end = offset - pageSize;
        turnTo(page + 1);
        offset = end;
      }
      int index = overflows ? layout.spareTags() + overflowTags++ : spareTags;
      spareTags += overflows ? 0 : records.tagsOf(length);
      programs++;
      // After a drain, the block before may be another stream's.
      lastBlock = drainsSeen == drains ? lastBlock : NONE;
      drainsSeen = drains;
      int slot = block * layout.slotsPerBlock() + page * layout.tagsPerSlot() + index;
      weigh(slot, length);
      return slot;
    }

    @Override
    public final boolean fitsInRest(byte[] cells) {
      if (programs == 0) {
        return false;
      }
      int wanted = lengthOf(cells);
      boolean hasTag = spareTags < layout.spareTags();
      if (takesOverflow(wanted) || (hasTag && takesProgram() && offset + wanted <= pageSize)) {
        return true;
      }
      crampedBytes += programs == nop || (!hasTag && isOutOfTags()) ? pageSize - offset : 0;
      turnTo(layout.geometry().pagesPerBlock());
      return false;
    }

    /** Slots reach the chip in their order, so a buffer must be done with the block before. */
    @Override
    public final void program(int slot, byte[] cells, int key, long sequence, int flags) {
      int before = lastBlock;
      lastBlock = block;
      if (buffer != null && before != block && before != NONE) {
        try {
          buffer.writeOut(before);
        } catch (BadBlockException e) {
          // This block has had no slot after all, and must have no gap in its tags.
          turnTo(0);
          throw e;
        }
      }
      programInBlock(slot, cells, key, sequence, flags);
    }

    /** Returns the length of the slot that was set aside last. */
    final int length() {
      return length;
    }

    /** Returns where in its last page that slot ends. */
    final int end() {
      return offset;
    }

    /**
     * Returns where a slot begins whose tag lies in a spare area; past the page, if in the next.
     */
    private int startOf(int bytes) {
      if (!takesProgram()) {
        crampedBytes += programs == nop ? pageSize - offset : 0;
        return pageSize;
      }
      if (spareTags < layout.spareTags()) {
        return offset;
      }
      // After an overflow tag's slot, the room of another stays erased, so that no data can pass
      // for one.
      int start = offset + (overflowTags > 0 ? records.overflowRoom() : 0);
      if (start + bytes > pageSize) {
        return start;
      }
      // It has to end in the next page.
      start = mostTags > layout.spareTags() ? pageSize - bytes + Records.GRAIN : pageSize;
      crampedBytes += isOutOfTags() ? start - offset : 0;
      return start;
    }

    /** A label never does, since the overflow tags that are read depend on what it says. */
    private boolean takesOverflow(int bytes) {
      return spareTags >= layout.spareTags()
          && !isOutOfTags()
          && takesProgram()
          && bytes <= pageSize * 3 / 4
          && offset + records.overflowRoom() + bytes <= pageSize;
    }

    private boolean isOutOfTags() {
      return layout.spareTags() + overflowTags >= mostTags;
    }

    private boolean takesProgram() {
      return programs == 0 || (programs < nop && (buffer == null || drainsSeen == drains));
    }

    private void turnTo(int erased) {
      page = erased;
      offset = 0;
      spareTags = 0;
      overflowTags = 0;
      programs = 0;
      pageTurned();
    }
  }
}
