package dev.womsim.device.image.store;

/**
 * Writes that take effect together, even if the process is killed among them. They may take effect
 * at once or only at {@link #commit}, so a change reads nothing that it has written but by {@link
 * #word}.
 */
public interface Changes {
  /** The most programs that one redo record has room for. */
  int MOST_HELD = 16;

  /** Writes to a region: 0 is the first, and 1 + <i>d</i> the plane of digit <i>d</i>. */
  void write(int region, long at, byte[] from, int length);

  /** Writes a word of the header or the block table. */
  void putWord(long at, long value);

  /** Returns a word as the change under way has it. */
  long word(long at);

  void commit();

  /** Makes commits wait and join, until it is called again to let them go. */
  default void hold(boolean holding) {}

  /** Returns the changes of a chip that does not outlive its process. */
  static Changes immediate(Regions regions) {
    return new Changes() {
      @Override
      public void write(int region, long at, byte[] from, int length) {
        regions.region(region).write(at, from, 0, length);
      }

      @Override
      public void putWord(long at, long value) {
        regions.main().putWord(at, value);
      }

      @Override
      public long word(long at) {
        return regions.main().word(at);
      }

      @Override
      public void commit() {}
    };
  }
}
