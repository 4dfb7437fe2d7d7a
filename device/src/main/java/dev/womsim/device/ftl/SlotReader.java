package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;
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

  private final StoredIo io;
  private final PageCodec codec;
  private final byte[] cells;
  private final byte[] page;

  SlotReader(StoredIo io, SlotLayout layout, PageCodec codec) {
    this.io = io;
    this.codec = codec;
    this.cells = layout.newSlot();
    this.page = new byte[layout.geometry().pageSize()];
  }

  /** Returns the reader of a drive's own records. */
  static SlotReader ofRecords(StoredIo io, SlotLayout layout) {
    return new SlotReader(
        io, layout, new PlainCodec(layout.geometry().pageSize(), layout.dataBytes()));
  }

  boolean isWhole(int slot) {
    io.read(slot, cells);
    return decodes();
  }

  Optional<byte[]> contents(int slot) {
    return isWhole(slot) ? Optional.of(page.clone()) : Optional.empty();
  }

  /** Returns the cells, whatever they hold. */
  byte[] raw(int slot) {
    io.read(slot, cells);
    return cells.clone();
  }

  /** Returns what a slot held before its last rewrite, if it had one and that is whole. */
  Optional<byte[]> earlier(int slot) {
    io.read(slot, cells);
    return codec.dropLastRewrite(cells) && decodes() ? Optional.of(page.clone()) : Optional.empty();
  }

  /** Tries each bit of a slot that is not whole. */
  Optional<Mended> mended(int slot) {
    io.read(slot, cells);
    byte[] stored = io.source(cells);
    for (int bit = 0; bit < stored.length * Byte.SIZE; bit++) {
      int at = bit / Byte.SIZE;
      byte mask = (byte) (1 << (bit % Byte.SIZE));
      stored[at] ^= mask;
      io.follow(cells, at);
      if (decodes()) {
        return Optional.of(new Mended(page.clone(), (stored[at] & mask) == 0));
      }
      stored[at] ^= mask;
      io.follow(cells, at);
    }
    return Optional.empty();
  }

  /** Returns the contents of a slot that is whole, or one bit from it. */
  Optional<byte[]> contentsOrMended(int slot) {
    return contents(slot).or(() -> mended(slot).map(Mended::contents));
  }

  private boolean decodes() {
    try {
      codec.read(cells, page);
      return true;
    } catch (FlashException e) {
      return false;
    }
  }
}
