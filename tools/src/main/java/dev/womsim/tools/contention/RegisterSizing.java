package dev.womsim.tools.contention;

import dev.womsim.registers.Design;
import dev.womsim.registers.Liveness;
import dev.womsim.registers.memory.TooFewCellsException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Chooses the sizes of a register that its user leaves open. */
public final class RegisterSizing {
  private RegisterSizing() {}

  /** Returns the k that was given, or else the usual one as far as the writers allow it. */
  public static int k(Design design, @Nullable Integer given, int usual, int writers) {
    if (given == null) {
      return design.liveness() == Liveness.K_LOCK_FREE ? Math.min(usual, writers) : usual;
    }
    if (!design.hasK()) {
      throw new IllegalArgumentException(design.name() + " has no k: leave out `k`");
    }
    return given;
  }

  /** Returns the first size, doubling up to a limit, at which an attempt has enough cells. */
  public static long firstThatFits(long least, long most, LongConsumer attempt) {
    for (long size = least; ; size = Math.min(most, 2 * size)) {
      try {
        attempt.accept(size);
        return size;
      } catch (TooFewCellsException e) {
        if (size >= most) {
          throw e;
        }
      }
    }
  }
}
