package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.PassCounts;
import dev.womsim.device.ftl.slots.SlotLayout;
import java.util.function.IntPredicate;

/** The passes of a {@code RecodedLayout} over its places, whether or not they have contents. */
abstract class RecodedPasses extends PassCounts {
  private final SlotLayout layout;
  private final int perPlace;

  RecodedPasses(SlotLayout layout, int most) {
    super(layout.geometry().blocks(), most);
    this.layout = layout;
    this.perPlace = layout.tagsPerSlot();
  }

  /** Reads the place of a further slot, and tells whether its cells take these. */
  abstract boolean takes(int slot, byte[] cells);

  /** Programs the slot that has just done so. */
  abstract void programOver(int slot, byte[] cells, int key, long sequence, int flags);

  /** Takes a cursor whose slots are numbered as places are. */
  final Cursor firstPass(Cursor places) {
    return new ForwardingCursor(places) {
      @Override
      public void open(int block) {
        super.open(block);
        set(block, 1);
      }

      @Override
      public int next(byte[] cells) {
        return perPlace * super.next(cells);
      }

      @Override
      public void program(int slot, byte[] cells, int key, long sequence, int flags) {
        super.program(slot / perPlace, cells, key, sequence, flags);
      }
    };
  }

  @Override
  public final FurtherCursor newCursor(IntPredicate valid) {
    return new FurtherPass();
  }

  @Override
  public final boolean keepsValidSlots() {
    return false;
  }

  @Override
  public final double rateOf(int pass) {
    return 1;
  }

  /** A place whose cells do not take a page, such as a record's, is passed over. */
  private final class FurtherPass implements FurtherCursor {
    private int nextSlot;
    private int end;

    @Override
    public void open(int block) {
      nextSlot = block * layout.slotsPerBlock() + passesOf(block) - 1;
      end = (block + 1) * layout.slotsPerBlock();
    }

    @Override
    public int next(byte[] cells) {
      while (nextSlot < end) {
        int slot = nextSlot;
        nextSlot += perPlace;
        if (takes(slot, cells)) {
          return slot;
        }
      }
      return NONE;
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      programOver(slot, cells, key, sequence, flags);
    }
  }
}
