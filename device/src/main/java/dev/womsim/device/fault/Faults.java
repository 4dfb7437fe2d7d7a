package dev.womsim.device.fault;

/**
 * What goes wrong with a chip by itself. Every draw is a function of the seed and of the chip's
 * counts, so the same operations meet the same faults, also in an image that is opened anew.
 *
 * <pre>{@code
 * Faults.NONE.withSeed(7).withBadBlocks(20).withBitFlips(1e-7)
 * }</pre>
 *
 * @param badBlocks blocks that are bad, and marked so, from the factory. Block 0 is never one
 * @param wearSpread each block lasts for the chip's endurance, give or take up to this share
 * @param programFailures the chance that a program stops halfway and leaves its block bad
 * @param eraseFailures the chance that an erase does nothing and leaves its block bad
 * @param bitFlips the chance, for each bit that a program covers, that it is stored inverted
 */
public record Faults(
    long seed,
    int badBlocks,
    double wearSpread,
    double programFailures,
    double eraseFailures,
    double bitFlips) {

  /** A chip that fails only at the end of its endurance. */
  public static final Faults NONE = new Faults(1, 0, 0, 0, 0, 0);

  /** Refuses an impossible value with an {@link IllegalArgumentException}. */
  public Faults {
    if (badBlocks < 0) {
      throw new IllegalArgumentException(badBlocks + " bad blocks are impossible: use 0 or more");
    }
    requireShare("wear spread", wearSpread);
    requireShare("chance of program failures", programFailures);
    requireShare("chance of erase failures", eraseFailures);
    requireShare("chance of bit flips", bitFlips);
  }

  /** Returns these faults with another seed. */
  public Faults withSeed(long value) {
    return new Faults(value, badBlocks, wearSpread, programFailures, eraseFailures, bitFlips);
  }

  /** Returns these faults with another number of factory bad blocks. */
  public Faults withBadBlocks(int count) {
    return new Faults(seed, count, wearSpread, programFailures, eraseFailures, bitFlips);
  }

  /** Returns these faults with another spread of the blocks' lives. */
  public Faults withWearSpread(double share) {
    return new Faults(seed, badBlocks, share, programFailures, eraseFailures, bitFlips);
  }

  /** Returns these faults with another chance that a program fails. */
  public Faults withProgramFailures(double chance) {
    return new Faults(seed, badBlocks, wearSpread, chance, eraseFailures, bitFlips);
  }

  /** Returns these faults with another chance that an erase fails. */
  public Faults withEraseFailures(double chance) {
    return new Faults(seed, badBlocks, wearSpread, programFailures, chance, bitFlips);
  }

  /** Returns these faults with another chance that a bit flips. */
  public Faults withBitFlips(double chance) {
    return new Faults(seed, badBlocks, wearSpread, programFailures, eraseFailures, chance);
  }

  /** Tells whether a program or an erase can fail on a block that is not worn out. */
  public boolean failAtRandom() {
    return programFailures > 0 || eraseFailures > 0;
  }

  private static void requireShare(String what, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(what + " " + value + " is impossible: use 0 to 1");
    }
  }
}
