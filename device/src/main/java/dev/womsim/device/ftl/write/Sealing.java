package dev.womsim.device.ftl.write;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Seal;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Polarity;

/**
 * Ends a drive's writes with a {@link Seal} at each flush, and lifts that before a write in place.
 *
 * <p>A seal takes one slot, or two where slots share pages. After writes in place alone, it takes
 * one byte's program if the chip allows that and there is no ECC. With it, damage is reported even
 * if it destroys all the tags of a physical page.
 */
public final class Sealing {
  /** Collection may part a seal from the slot before it. On a full drive it does so every time. */
  private static final int TRIES = 3;

  private final DriveState state;
  private final PageWriter writer;
  private final GarbageCollection collection;
  private final SlotBuffer found;

  public Sealing(DriveState state, PageWriter writer, GarbageCollection collection) {
    this.state = state;
    this.writer = writer;
    this.collection = collection;
    this.found = state.slots.newBuffer();
  }

  /**
   * The label before the seal stays on the chip as a second copy. Where slots share pages, a label
   * goes between, so that no one page has both the seal and anything that it vouches for.
   */
  public void seal(int stream) {
    boolean isCurrent = state.sealSlot != SlotMap.NONE;
    if (!fits() || (isCurrent && (state.sealed || mark()))) {
      return;
    }
    collection.makeRoom(stream);
    int wanted = state.layout.slotsToPart();
    for (int between = 0, placed = 0; between < wanted && placed < TRIES * wanted; placed++) {
      writer.placeLabel(fullPage(), stream);
      long copies = collection.copies();
      collection.makeRoom(stream);
      between = collection.copies() == copies ? between + 1 : 0;
    }
    place(false, stream);
  }

  /** A torn rewrite leaves no newer slot, and so would pass for damage while a seal stands. */
  public void lift(int stream) {
    if (state.sealed && !mark()) {
      collection.makeRoom(stream);
      writer.placeRecord(Keys.LABEL, stream);
    }
  }

  /** Takes any slot that is left, since no other will follow. */
  public void sealReadOnly(int stream) {
    if (fits()) {
      place(true, stream);
    }
  }

  private boolean fits() {
    return Seal.mostColumns(state.label, state.keys.pageSize()) >= 0;
  }

  /** If its block fails as a buffer is emptied, the label moves on alone, and is sealed anew. */
  private void place(boolean readOnly, int stream) {
    do {
      writer.drainOtherStreams();
      byte[] page = fullPage();
      new Seal(readOnly, state.parity.words()).addTo(state.label, page);
      writer.placeLabel(page, stream);
      state.sealed = true;
      state.sealSlot = state.map.slotOf(Keys.LABEL);
      writer.drain();
    } while (!state.sealed);
  }

  /** A layout that packs would drop erased bytes at the end. */
  private byte[] fullPage() {
    byte[] page = state.label.toPage(state.keys.pageSize());
    if (page[page.length - 1] == Polarity.ERASED) {
      page[page.length - 1] = 0;
    }
    return page;
  }

  /**
   * Lifts the seal or puts it back with one byte, where the chip allows that, and takes no slot.
   */
  private boolean mark() {
    int slot = state.sealSlot;
    // With parity of its own, a torn mark could take the label along.
    if (slot == SlotMap.NONE
        || !state.layout.parity().isNone()
        || state.retired.get(state.layout.blockOf(slot))
        || !state.slots.mayRewrite(slot)) {
      return false;
    }
    state.slots.read(slot, found);
    byte[] cells = found.cells().clone();
    int first = state.layout.dataBytes() + PlainSlot.SPARE_BYTES;
    int next = first + Seal.marksIn(cells, first);
    if (next == cells.length) {
      return false;
    }
    cells[next] = 0;
    try {
      boolean done = state.slots.rewrite(slot, found, cells) == Slots.Rewrite.DONE;
      boolean wanted = !state.sealed;
      state.sealed = done ? Seal.marksIn(cells, first) % 2 == 0 : state.sealed;
      return state.sealed == wanted;
    } catch (BadBlockException e) {
      writer.retire(e.block());
      return false;
    }
  }
}
