package dev.womsim.registers.rewritable;

/** What a read of a base register may return while a write of it is under way. */
public enum Strength {
  /** Any value that fits the register, even if the write changes nothing. */
  SAFE,
  /** The old value or the new, each time anew. */
  REGULAR,
  /** A write is never under way: it takes effect at one moment. */
  ATOMIC
}
