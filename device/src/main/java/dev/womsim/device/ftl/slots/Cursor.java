package dev.womsim.device.ftl.slots;

/** The place in a block where the next slot goes. It is asked for no slot that does not fit. */
public interface Cursor extends SlotWriter {
  /** Moves to the start of an erased block. */
  void open(int block);

  /** Returns how many more slots the block is sure to take. */
  int room();

  /**
   * Tells whether a block that is sure of no more slots can still take this one. If not, the rest
   * of it is given up.
   */
  default boolean fitsInRest(byte[] cells) {
    return false;
  }
}
