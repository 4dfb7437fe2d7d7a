package dev.womsim.device.image.store;

/** Hands out the regions of one chip, in order. */
public interface Store {
  /** Returns the next region: the stored one if there is one, or else zeros. */
  Region nextRegion();

  /** Tells whether what is written to the regions stays. */
  default boolean isWritable() {
    return true;
  }

  /** Makes the regions durable, if they can be. */
  default void sync() {}

  /** Does so for the last time, and promises nothing about later writes. */
  default void settle() {
    sync();
  }

  /** Gives the regions up. */
  default void close() {}
}
