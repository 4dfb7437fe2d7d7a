package dev.womsim.device.ftl.slots;

import dev.womsim.device.ftl.format.Tag;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Slots that store other cells than their scheme has. All else is left to those below them. */
public abstract class TranslatedSlots implements StoredSlots {
  protected final StoredSlots below;

  protected TranslatedSlots(StoredSlots below) {
    this.below = below;
  }

  /** Returns what an erased slot is to be programmed with. The array lasts until the next call. */
  protected abstract byte[] toPlace(int slot, byte[] cells, int key, long sequence);

  @Override
  public SlotBuffer newBuffer() {
    return below.newBuffer();
  }

  @Override
  public final Tag newTag() {
    return below.newTag();
  }

  @Override
  public final boolean readTag(int slot, Tag into) {
    return below.readTag(slot, into);
  }

  @Override
  public boolean showsTear(int slot) {
    return below.showsTear(slot);
  }

  @Override
  public final String position(int slot) {
    return below.position(slot);
  }

  @Override
  public final void adopt(IntStream tagged, IntPredicate valid) {
    below.adopt(tagged, valid);
  }

  @Override
  public final Cursor newCursor() {
    return translating(below.newCursor());
  }

  @Override
  public final Cursor resume(int block) {
    return translating(below.resume(block));
  }

  @Override
  public final Optional<Reclaiming> reclaiming() {
    return below.reclaiming();
  }

  @Override
  public final boolean mayRewrite(int slot) {
    return below.mayRewrite(slot);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return below.hasReprogrammedBytes();
  }

  private Cursor translating(Cursor cursor) {
    return new ForwardingCursor(cursor) {
      @Override
      public void program(int slot, byte[] cells, int key, long sequence, int flags) {
        super.program(slot, toPlace(slot, cells, key, sequence), key, sequence, flags);
      }
    };
  }
}
