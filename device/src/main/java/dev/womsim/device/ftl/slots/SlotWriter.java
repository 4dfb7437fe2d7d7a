package dev.womsim.device.ftl.slots;

/** Finds room for slots, and programs them there. */
public interface SlotWriter {
  int NONE = -1;

  /** Sets room aside for some cells, and returns their slot; or {@link #NONE}. */
  int next(byte[] cells);

  /** Programs the slot that {@link #next} has just returned, with its tag last. */
  void program(int slot, byte[] cells, int key, long sequence, int flags);
}
