package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.rules.PageRules;

/**
 * Slots of any length up to a page, end to end through a block's data areas, whether or not the
 * chip keeps what is in them. A page's spare area is a row of tags, one for each slot that ends in
 * it.
 *
 * <p>A slot is programmed at once, with no buffer, so a page takes no more of them than its NOP.
 */
abstract class PackedSlots implements Slots {
  /** The weight of a slot as long as a page. */
  static final int PAGE_WEIGHT = 32;

  /** Ends and lengths are multiples of this. */
  static final int GRAIN = 8;

  /** The spare bytes of a codec that follow its data bytes. */
  static final int TAIL = PlainSlot.SPARE_BYTES;

  /** Erased bytes are passed over in steps of so many, which are compared at once. */
  private static final int LEAP = 64;

  final Chip chip;
  final SlotLayout layout;
  final int pageSize;
  final int tagsPerPage;
  private final int nop;
  private final byte[] weights;

  private long crampedBytes;

  PackedSlots(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.pageSize = layout.geometry().pageSize();
    this.tagsPerPage = layout.tagsPerSlot();
    this.nop = new PageRules(chip.profile().rules()).nop();
    this.weights = new byte[layout.slots()];
  }

  /** Returns how many of a codec's data bytes have to be stored. */
  int usedBytes(byte[] cells) {
    int used = pageSize;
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

  final int pageOf(int slot) {
    return slot % layout.slotsPerBlock() / tagsPerPage;
  }

  /** A slot takes its bytes, or else its share of a page's tags or programs. */
  final void weigh(int slot, int bytes) {
    int byShare = ceilDiv(PAGE_WEIGHT, Math.min(tagsPerPage, nop));
    weights[slot] = (byte) Math.max(byShare, ceilDiv(bytes * PAGE_WEIGHT, pageSize));
  }

  private int lengthOf(byte[] cells) {
    return Math.min(pageSize, ceilDiv(usedBytes(cells) + TAIL, GRAIN) * GRAIN);
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** Where the next slot begins, and the tags and programs that its page has had. */
  abstract class PackedCursor implements Cursor {
    private int block;
    private int page;
    private int offset;
    private int tags;
    private int programs;

    /** The length of the slot that was set aside last. */
    private int length;

    /** Tells that the next slot begins an erased page. */
    void pageTurned() {}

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
      if (programs == nop
          || offset == pageSize
          || (tags >= tagsPerPage && offset + length <= pageSize)) {
        crampedBytes += pageSize - offset;
        turnTo(page + 1);
      }
      offset += length;
      if (offset > pageSize) {
        int end = offset - pageSize;
        turnTo(page + 1);
        offset = end;
      }
      int slot = block * layout.slotsPerBlock() + page * tagsPerPage + tags;
      tags += length == pageSize ? 2 : 1;
      programs++;
      weigh(slot, length);
      return slot;
    }

    @Override
    public final boolean fitsInRest(byte[] cells) {
      if (programs == 0) {
        return false;
      }
      boolean cramped = programs == nop || tags >= tagsPerPage;
      if (!cramped && offset + lengthOf(cells) <= pageSize) {
        return true;
      }
      crampedBytes += cramped ? pageSize - offset : 0;
      turnTo(layout.geometry().pagesPerBlock());
      return false;
    }

    /** Returns the length of the slot that was set aside last. */
    final int length() {
      return length;
    }

    /** Returns where in its last page that slot ends. */
    final int end() {
      return offset;
    }

    private void turnTo(int erased) {
      page = erased;
      offset = 0;
      tags = 0;
      programs = 0;
      pageTurned();
    }
  }
}
