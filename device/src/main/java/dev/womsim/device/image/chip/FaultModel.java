package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Draws a chip's faults. It keeps no state: each draw follows from the seed and from a count. */
final class FaultModel {
  // What a draw is for, so that no two are alike.
  private static final int FACTORY = 1;
  private static final int LIFE = 2;
  private static final int PROGRAM = 3;
  private static final int ERASE = 4;
  private static final int FLIPS = 5;
  private static final int TEAR = 6;

  private static final int MOST_LEFT_WHEN_NEARLY_ALL = 3;

  private final Profile profile;
  private final Faults faults;

  FaultModel(Profile profile) {
    this.profile = profile;
    this.faults = profile.faults();
  }

  IntStream factoryBadBlocks() {
    return faults.badBlocks() == 0
        ? IntStream.empty()
        : random(FACTORY, 0)
            .ints(1, profile.geometry().blocks())
            .distinct()
            .limit(faults.badBlocks());
  }

  /** Returns the erases that a block takes after those that it had when the chip was made. */
  long lifeOf(int block) {
    long endurance = profile.rules().endurance();
    if (endurance == Rules.UNLIMITED) {
      return Long.MAX_VALUE;
    }
    double deviation = faults.wearSpread() == 0 ? 0 : 2 * random(LIFE, block).nextDouble() - 1;
    return Math.max(1, Math.round((double) endurance * (1 + faults.wearSpread() * deviation)))
        - profile.ageing().cycles();
  }

  /** Tells whether the program after so many fails. */
  boolean programFails(long programs) {
    return faults.programFailures() > 0
        && random(PROGRAM, programs).nextDouble() < faults.programFailures();
  }

  /** Tells whether that program may leave other cells than it asks for. */
  boolean strikeCellsOf(long programs) {
    return faults.bitFlips() > 0 || programFails(programs);
  }

  /** Tells whether a block's erase fails after so many of its own. */
  boolean eraseFails(int block, long erases) {
    return faults.eraseFailures() > 0
        && random(ERASE, erases * profile.geometry().blocks() + block).nextDouble()
            < faults.eraseFailures();
  }

  /** Flips bits of the program after so many. The gaps between flips are geometric. */
  void flipBits(long programs, byte[] cells, int offset, int length) {
    if (faults.bitFlips() == 0) {
      return;
    }
    SplittableRandom random = random(FLIPS, programs);
    double logOfNoFlip = StrictMath.log1p(-faults.bitFlips());
    for (double bit = -1; ; ) {
      bit += 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / logOfNoFlip);
      if (bit >= length * Byte.SIZE) {
        return;
      }
      cells[offset + (int) bit / Byte.SIZE] ^= (byte) (1 << ((int) bit % Byte.SIZE));
    }
  }

  /** Says of each cell of a failing program whether it changes. */
  BooleanSupplier failure(long programs) {
    return random(TEAR, programs)::nextBoolean;
  }

  /** Says of each of so many cells, in order, whether the operation after so many changes it. */
  BooleanSupplier tear(long operations, Tear tear, long cells) {
    SplittableRandom random = random(TEAR, operations);
    AtomicLong next = new AtomicLong();
    return switch (tear) {
      case NOTHING -> () -> false;
      case PREFIX -> {
        long end = random.nextLong(cells + 1);
        yield () -> next.getAndIncrement() < end;
      }
      case SCATTERED -> {
        double share = random.nextDouble();
        yield () -> random.nextDouble() < share;
      }
      case NEARLY_ALL -> {
        long[] left =
            random
                .longs(1L + random.nextInt(MOST_LEFT_WHEN_NEARLY_ALL), 0, Math.max(1, cells))
                .sorted()
                .toArray();
        yield () -> Arrays.binarySearch(left, next.getAndIncrement()) < 0;
      }
      case ALL -> () -> true;
    };
  }

  private SplittableRandom random(int purpose, long count) {
    return new SplittableRandom(mix(mix(mix(faults.seed()) + purpose) + count));
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
