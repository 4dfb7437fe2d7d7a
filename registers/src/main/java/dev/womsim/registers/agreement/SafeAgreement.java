package dev.womsim.registers.agreement;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Safe agreement on one of n processes, in 3n cells (Aspnes, Censor-Hillel and Yaakobi, Algorithm
 * 2). All who learn of a winner learn of the same one, who has proposed. A process that stops
 * between its first and last step of proposing keeps the winner from ever being known.
 *
 * <p>The paper waits until the object is safe; here {@link #winner} asks once, so that a caller can
 * attend to several objects. As an {@link Algorithm}, a write proposes its process, and a read
 * returns the winner plus one, or 0.
 */
public record SafeAgreement(int processes) implements Renewable {
  /** What {@link #winner} returns while nobody has proposed, or somebody is in the middle of it. */
  public static final int UNDECIDED = -1;

  private static final int WIDTH = 3;
  private static final int ENTERED = 0b001;
  private static final int BACKED_OFF = 0b011;
  private static final int ADVANCED = 0b101;

  /** Returns the cells of one object. */
  public long cells() {
    return (long) WIDTH * processes;
  }

  /** Enters a process, which must not have entered before. */
  public void propose(int process, Memory memory) {
    long entry = (long) WIDTH * process;
    memory.writeField(entry, WIDTH, ENTERED);
    boolean late = Arrays.stream(snapshot(memory)).anyMatch(level -> level == ADVANCED);
    memory.writeField(entry, WIDTH, (late ? BACKED_OFF : ADVANCED) & ~ENTERED);
  }

  /** Returns the winner, or {@link #UNDECIDED}. */
  public int winner(Memory memory) {
    int[] levels = snapshot(memory);
    return isSafe(levels) ? firstAdvanced(levels) : UNDECIDED;
  }

  @Override
  public Handle join(int process, Memory memory) {
    boolean hadEntered =
        process < processes && memory.readField((long) WIDTH * process, WIDTH) != 0;
    return new Handle() {
      private boolean entered = hadEntered;

      @Override
      public long read() {
        return winner(memory) + 1L;
      }

      @Override
      public void write(long value) {
        if (!entered) {
          entered = true;
          propose(process, memory);
        }
      }

      /** A stopped proposer hides a winner that others may have learnt before it entered. */
      @Override
      public long[] state() {
        return new long[] {firstAdvanced(snapshot(memory)) + 1L};
      }
    };
  }

  @Override
  public Algorithm startingAt(long[] state) {
    long decided = state[0];
    if (decided == 0) {
      return this;
    }
    return (process, memory) -> Handle.of(() -> decided, tooLate -> {});
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return isSafe(snapshot(memory));
  }

  @Override
  public long cellsTaken(Memory memory) {
    return cells();
  }

  private static boolean isSafe(int[] levels) {
    return Arrays.stream(levels).noneMatch(level -> level == ENTERED);
  }

  private int firstAdvanced(int[] levels) {
    return IntStream.range(0, processes)
        .filter(j -> levels[j] == ADVANCED)
        .findFirst()
        .orElse(UNDECIDED);
  }

  /**
   * Collects until nothing changes, looking only at cells that can be set next. A process moves
   * twice at most, so this takes at most 2n + 1 rounds.
   */
  private int[] snapshot(Memory memory) {
    int[] levels = new int[processes];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int j = 0; j < processes; j++) {
        int before = levels[j];
        long entry = (long) WIDTH * j;
        if (levels[j] == 0 && memory.read(entry + WIDTH - 1)) {
          levels[j] = ENTERED;
        }
        if (levels[j] == ENTERED) {
          levels[j] |= (int) memory.readField(entry, WIDTH - 1) << 1;
        }
        changed |= levels[j] != before;
      }
    }
    return levels;
  }
}
