package dev.womsim.device.image;

/** Hands out the regions of one chip, in order. */
interface Store {
  /** Returns the next region: the stored one if there is one, or else zeros. */
  Region nextRegion();

  /** Makes the regions durable, if they can be, and gives them up. */
  default void close() {}
}
