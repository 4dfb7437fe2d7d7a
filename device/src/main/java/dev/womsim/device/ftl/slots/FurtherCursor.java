package dev.womsim.device.ftl.slots;

/** The cursor of a further pass. It is sure of no room, and gives {@link #NONE} at the end. */
public interface FurtherCursor extends Cursor {
  @Override
  default int room() {
    return 0;
  }
}
