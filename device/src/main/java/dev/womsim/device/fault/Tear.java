package dev.womsim.device.fault;

/**
 * Which cells a program or an erase has changed when the power fails. An operation that changed
 * none leaves no trace at all: it is not counted, and uses up nothing.
 *
 * <p>A torn program of a high page also inverts low bits in the cells that it has not finished.
 * After a torn erase, the block's pages keep the programs that they have had.
 */
public enum Tear {
  /** None. */
  NOTHING,
  /** Those up to a random place. */
  PREFIX,
  /** A random share of them, from all over. */
  SCATTERED,
  /** All but one to three, which is the hardest to tell from a flipped bit. */
  NEARLY_ALL,
  /** All, but the caller never learns it. */
  ALL
}
