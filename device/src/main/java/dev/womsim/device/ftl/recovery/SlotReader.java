package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import java.util.Optional;

/** Reads slots that may not be whole, for recovery. */
final class SlotReader {
  /**
   * Contents that a slot holds if one bit is inverted.
   *
   * @param programs whether that bit lacks its programming, as after a tear. If not, it flipped
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Mended(byte[] contents, boolean programs) {}

  private final StoredSlots slots;
  private final SlotLayout layout;
  private final Decoder decoder;
  private final SlotBuffer buffer;
  private final byte[] cells;
  private final byte[] page;

  SlotReader(StoredSlots slots, SlotLayout layout, Decoder decoder) {
    this.slots = slots;
    this.layout = layout;
    this.decoder = decoder;
    this.buffer = slots.newBuffer();
    this.cells = buffer.cells();
    this.page = new byte[layout.geometry().pageSize()];
  }

  /** Returns the reader of a drive's own records. */
  static SlotReader ofRecords(StoredSlots slots, SlotLayout layout) {
    return new SlotReader(
        slots, layout, new PlainSlot(layout.geometry().pageSize(), layout.schemeDataBytes())::read);
  }

  /** Reads the label in a slot, if a copy is whole or the page is one bit from it. */
  Optional<Label> label(int slot) {
    return Label.parse(raw(slot), page.length)
        .or(() -> contentsOrMended(slot).flatMap(mended -> Label.parse(mended, page.length)));
  }

  /** Reads a label as well, but only one that fits the chip and its slot's sequence number. */
  Optional<Label> possibleLabel(int slot, long sequence) {
    return label(slot)
        .filter(one -> one.logicalPages() >= 1)
        .filter(one -> one.reservedBlocks() < layout.geometry().blocks())
        .filter(one -> one.logicalPages() <= layout.maxLogicalPages(0))
        .filter(one -> one.firstSequence() <= sequence);
  }

  boolean isWhole(int slot) {
    slots.read(slot, buffer);
    return decodes();
  }

  Optional<byte[]> contents(int slot) {
    return isWhole(slot) ? Optional.of(page.clone()) : Optional.empty();
  }

  /** Returns the cells, whatever they hold. */
  byte[] raw(int slot) {
    slots.read(slot, buffer);
    return cells.clone();
  }

  /** Returns what a slot held before its last rewrite, if it had one and that is whole. */
  Optional<byte[]> earlier(int slot) {
    return slots.readEarlier(slot, buffer, decoder::dropLastRewrite) && decodes()
        ? Optional.of(page.clone())
        : Optional.empty();
  }

  /** Tries each bit of a slot that is not whole. */
  Optional<Mended> mended(int slot) {
    StoredSlots.Source source = slots.readSource(slot, buffer);
    byte[] stored = source.bytes();
    for (int bit = 0; bit < stored.length * Byte.SIZE; bit++) {
      int at = bit / Byte.SIZE;
      byte mask = (byte) (1 << (bit % Byte.SIZE));
      stored[at] ^= mask;
      source.changed().accept(at);
      if (decodes()) {
        return Optional.of(new Mended(page.clone(), (stored[at] & mask) == 0));
      }
      stored[at] ^= mask;
      source.changed().accept(at);
    }
    return Optional.empty();
  }

  /** Returns the contents of a slot that is whole, or one bit from it. */
  Optional<byte[]> contentsOrMended(int slot) {
    return contents(slot).or(() -> mended(slot).map(Mended::contents));
  }

  private boolean decodes() {
    return decoder.read(cells, page);
  }
}
