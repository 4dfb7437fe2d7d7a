package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.layout.fixed.ScrambledSlots;
import dev.womsim.device.ftl.layout.fixed.StoredFixedSlots;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.Optional;

/** Plain pages in the even slots, and second writes in the odd ones. */
abstract class PairSlots implements StoredSlots {
  final Chip chip;
  final SlotLayout layout;
  final StoredSlots firsts;
  final PairWriter pairs;
  private final Optional<SecondWriteCode> code;
  private final int tagAt;
  private final PagePair pair;
  private final Tag tag = new Tag();

  PairSlots(Chip chip, SlotLayout layout, Optional<SecondWriteCode> code, boolean scrambles) {
    this.chip = chip;
    this.layout = layout;
    StoredSlots pages =
        new StoredFixedSlots(
            chip, new FixedLayout(layout.geometry(), layout.dataBytes()), layout.shape());
    this.firsts = scrambles ? new ScrambledSlots(pages, layout.dataBytes()) : pages;
    this.pairs = new PairWriter(chip, code);
    this.code = code;
    this.tagAt = layout.geometry().pageSize() + PagePair.SECOND_TAG;
    this.pair = new PagePair(layout.geometry());
  }

  @Override
  public SlotBuffer newBuffer() {
    return firsts.newBuffer();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    if (!layout.isSecondWrite(slot)) {
      firsts.read(slot / 2, into);
      return;
    }
    Arrays.fill(into.cells(), Polarity.ERASED);
    chip.read(layout.blockOf(slot), pageOf(slot), 0, pair.upper, 0, pair.upper.length);
    if (tag.parse(pair.upper, tagAt) && tag.shape() < pageOf(slot)) {
      chip.read(layout.blockOf(slot), tag.shape(), 0, pair.lower, 0, pair.lower.length);
      pair.gather();
      if (code.isPresent()) {
        code.get().read(pair.coded, pair.message);
        System.arraycopy(pair.message, 0, into.cells(), 0, pair.message.length);
      }
    }
  }

  @Override
  public Source readSource(int slot, SlotBuffer into) {
    if (!layout.isSecondWrite(slot)) {
      return firsts.readSource(slot / 2, into);
    }
    read(slot, into);
    return new Source(
        pair.coded,
        changed -> {
          if (code.isPresent()) {
            code.get().readAgain(pair.coded, changed, pair.message);
            System.arraycopy(pair.message, 0, into.cells(), 0, pair.message.length);
          }
        });
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    if (!layout.isSecondWrite(slot)) {
      return firsts.readTag(slot / 2, into);
    }
    chip.read(layout.blockOf(slot), pageOf(slot), tagAt, pair.upper, 0, Tag.SIZE);
    return into.parse(pair.upper, 0) && into.shape() < pageOf(slot);
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / 2);
  }

  @Override
  public Cursor newCursor() {
    return firstPass(firsts.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return firstPass(firsts.resume(block));
  }

  @Override
  public final boolean hasReprogrammedBytes() {
    return pairs.madeAny();
  }

  /** Takes a cursor whose slots are numbered as pages are. */
  Cursor firstPass(Cursor pages) {
    return new EvenSlots(pages);
  }

  final int pageOf(int slot) {
    return slot / 2 % layout.geometry().pagesPerBlock();
  }

  static class EvenSlots extends ForwardingCursor {
    EvenSlots(Cursor pages) {
      super(pages);
    }

    @Override
    public int next(byte[] cells) {
      return 2 * super.next(cells);
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      super.program(slot / 2, cells, key, sequence, flags);
    }
  }
}
