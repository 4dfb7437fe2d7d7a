package dev.womsim.device.ftl.slots;

/** A cursor that adds something to another. */
public abstract class ForwardingCursor implements Cursor {
  private final Cursor cursor;

  protected ForwardingCursor(Cursor cursor) {
    this.cursor = cursor;
  }

  @Override
  public void open(int block) {
    cursor.open(block);
  }

  @Override
  public int room() {
    return cursor.room();
  }

  @Override
  public boolean fitsInRest(byte[] cells) {
    return cursor.fitsInRest(cells);
  }

  @Override
  public int next(byte[] cells) {
    return cursor.next(cells);
  }

  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    cursor.program(slot, cells, key, sequence, flags);
  }
}
