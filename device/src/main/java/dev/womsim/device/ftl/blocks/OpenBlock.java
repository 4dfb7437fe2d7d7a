package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.slots.Cursor;

/** The block that a stream is filling. One object goes from block to block. */
public final class OpenBlock {
  public static final int NONE = -1;

  /** That of a block which was erased just before. */
  static final int FIRST_PASS = 1;

  private final int stream;
  private final Cursor cursor;

  /** It stays when it is full, since its rest may still take a short slot. */
  private int block = NONE;

  /** Which time that block is being filled since its erase; or 0, once it is full. */
  private int pass;

  OpenBlock(int stream, Cursor cursor) {
    this.stream = stream;
    this.cursor = cursor;
  }

  public Cursor cursor() {
    return cursor;
  }

  public int stream() {
    return stream;
  }

  public int block() {
    return block;
  }

  public boolean isOpen() {
    return pass >= FIRST_PASS;
  }

  /** Returns how many more slots it is sure to take. */
  public int room() {
    return isOpen() ? cursor.room() : 0;
  }

  boolean takes(byte[] cells) {
    return isOpen() || (block != NONE && cursor.fitsInRest(cells));
  }

  /** Takes the block that the cursor is in. */
  public void begin(int inBlock, int inPass) {
    block = inBlock;
    pass = inPass;
  }

  public void close() {
    pass = 0;
  }

  void leave() {
    begin(NONE, 0);
  }
}
