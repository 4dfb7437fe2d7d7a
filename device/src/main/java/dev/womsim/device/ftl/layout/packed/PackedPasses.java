package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.PassCounts;
import dev.womsim.device.ftl.slots.SlotLayout;

/** The passes of packed blocks, in which valid slots stay. */
abstract class PackedPasses extends PassCounts {
  PackedPasses(SlotLayout layout, int most) {
    super(layout.geometry().blocks(), most);
  }

  /** Has a cursor count first passes. */
  final Cursor firstPass(Cursor cursor) {
    return new ForwardingCursor(cursor) {
      @Override
      public void open(int block) {
        super.open(block);
        set(block, 1);
      }
    };
  }

  @Override
  public final boolean keepsValidSlots() {
    return true;
  }

  /** Each pass leaves half the free cells that it finds. */
  @Override
  public final double rateOf(int pass) {
    return 1.0 / (1 << (pass - 1));
  }
}
