package dev.womsim.registers.rewritable;

/**
 * A kind of rewritable register. Anyone may read it.
 *
 * @param firstWriter the first of the processes that may write it
 * @param writers how many may, in a row; more than one only if it is atomic
 */
public record BaseRegister(int bits, int firstWriter, int writers, Strength strength) {
  /** Refuses an impossible kind. */
  public BaseRegister {
    if (bits < 1 || firstWriter < 0 || writers < 1) {
      throw new IllegalArgumentException("a base register needs a bit and a writer");
    }
    if (writers > 1 && strength != Strength.ATOMIC) {
      throw new IllegalArgumentException("a base register with several writers can only be atomic");
    }
  }

  /** Returns a single-writer kind. */
  public static BaseRegister ownedBy(int process, int bits, Strength strength) {
    return new BaseRegister(bits, process, 1, strength);
  }
}
