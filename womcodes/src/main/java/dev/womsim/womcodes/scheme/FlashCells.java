package dev.womsim.womcodes.scheme;

import dev.womsim.womcodes.code.WomCode;
import dev.womsim.womcodes.flash.FlashCode;

/** Applies a code within the slot's own array, wherever a failure may spoil that. */
final class FlashCells extends CodedCells {
  private final FlashCode code;

  private FlashCells(FlashCode code, int mostBytes) {
    super(code, mostBytes);
    this.code = code;
  }

  /** Returns the quickest way to apply a code. */
  static Cells of(WomCode code, int mostBytes) {
    return code instanceof FlashCode flash
        ? new FlashCells(flash, mostBytes)
        : new CodedCells(code, mostBytes);
  }

  @Override
  public boolean writeOrSpoil(byte[] data, int length, byte[] slot, int offset) {
    return code.encodeFlash(data, length, slot, offset);
  }

  @Override
  public void read(byte[] slot, int offset, byte[] data, int length) {
    code.decodeFlash(slot, offset, data, length);
  }
}
