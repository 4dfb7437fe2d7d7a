package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.PassCounts;
import dev.womsim.device.ftl.slots.SlotLayout;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The second passes of a {@link RecycledLayout}, whether or not its pages have contents. Each
 * begins with a mark in page 0. That is one program, so even after a cut the cells tell whether a
 * block has started over.
 */
final class SecondPasses extends PassCounts {
  private final SlotLayout layout;
  private final Pairs pairs;
  private final Supplier<Cursor> evenSlots;
  private final int pagesPerBlock;

  /** The pages at a block's start that a second pass goes over. It writes any others plainly. */
  private final int recycledPages;

  /** Takes cursors for plain pages. Any of them programs the slot that it is given. */
  SecondPasses(SlotLayout layout, int recycledPages, Pairs pairs, Supplier<Cursor> evenSlots) {
    super(layout.geometry().blocks(), 2);
    this.layout = layout;
    this.pairs = pairs;
    this.evenSlots = evenSlots;
    this.pagesPerBlock = layout.geometry().pagesPerBlock();
    this.recycledPages = recycledPages;
  }

  /** Has a cursor of plain pages count first passes. */
  Cursor firstPass(Cursor plain) {
    return new ForwardingCursor(plain) {
      @Override
      public int next(byte[] cells) {
        int slot = super.next(cells);
        set(layout.blockOf(slot), recycledPages == pagesPerBlock ? 1 : 0);
        return slot;
      }
    };
  }

  @Override
  public FurtherCursor newCursor(IntPredicate valid) {
    return new SecondPass(valid);
  }

  @Override
  public boolean keepsValidSlots() {
    return true;
  }

  @Override
  public double rateOf(int pass) {
    return 0.5;
  }

  @Override
  public int roomAtRest() {
    return recycledPages == pagesPerBlock ? NEVER : pagesPerBlock - recycledPages;
  }

  @Override
  public void rest(int block) {
    set(block, 1);
  }

  private final class SecondPass implements FurtherCursor {
    private final IntPredicate valid;
    private final Cursor plain = evenSlots.get();

    private int block;
    private int page;
    private boolean isMarked;

    SecondPass(IntPredicate valid) {
      this.valid = valid;
    }

    @Override
    public void open(int reopened) {
      block = reopened;
      page = 1;
      isMarked = false;
    }

    /** A pair that does not take the cells is passed over. */
    @Override
    public int next(byte[] cells) {
      while (loadsInvalid(true) && loadsInvalid(false)) {
        if (pairs.encode(cells)) {
          return slotOf(page - 1) + 1;
        }
      }
      return page < pagesPerBlock ? slotOf(page++) : NONE;
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      if (!layout.isSecondWrite(slot)) {
        plain.program(slot, cells, key, sequence, flags);
        return;
      }
      if (!isMarked) {
        isMarked = true;
        pairs.markPass(block);
      }
      pairs.program(slot, cells, key, sequence, flags);
    }

    private boolean loadsInvalid(boolean isLower) {
      while (page < recycledPages) {
        int candidate = page++;
        if (!valid.test(slotOf(candidate)) && pairs.load(block, candidate, isLower)) {
          return true;
        }
      }
      return false;
    }

    private int slotOf(int inBlock) {
      return 2 * (block * pagesPerBlock + inBlock);
    }
  }
}
