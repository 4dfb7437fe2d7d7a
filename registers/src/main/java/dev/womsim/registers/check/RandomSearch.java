package dev.womsim.registers.check;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Tries seeded random schedules, in bursts of all lengths, in half of which processes crash. */
final class RandomSearch {
  /** The states of processes that are kept from one schedule to the next. */
  private static final int MOST_KEPT = 1 << 20;

  private RandomSearch() {}

  static void run(Supplier<Execution> fresh, Judge judge, int schedules, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Execution execution = fresh.get();
    int longest = 1;
    for (int i = 0; i < schedules && play(execution, judge, random, longest); i++) {
      judge.schedules++;
      longest = Math.max(longest, execution.steps().size());
      while (!execution.steps().isEmpty()) {
        execution.undo();
      }
      if (execution.statesOfProcesses() > MOST_KEPT) {
        execution = fresh.get();
      }
    }
  }

  private static boolean play(
      Execution execution, Judge judge, SplittableRandom random, int longest) {
    int processes = execution.processes();
    int[] crashTimes = new int[processes];
    Arrays.fill(crashTimes, Integer.MAX_VALUE);
    for (int crashes = random.nextBoolean() ? random.nextInt(processes) : 0;
        crashes > 0;
        crashes--) {
      crashTimes[random.nextInt(processes)] = random.nextInt(longest);
    }
    IntPredicate alive =
        process ->
            judge.canMove(execution, process) && execution.steps().size() < crashTimes[process];
    int burstBits = 1 + random.nextInt(8);
    while (true) {
      int[] candidates = IntStream.range(0, processes).filter(alive).toArray();
      if (candidates.length == 0) {
        return true;
      }
      int process = candidates[random.nextInt(candidates.length)];
      for (int burst = 1 + random.nextInt(1 << random.nextInt(burstBits));
          burst > 0 && alive.test(process);
          burst--) {
        if (!judge.accepts(
            execution, new Move(process, random.nextInt(execution.choices(process))))) {
          return false;
        }
      }
    }
  }
}
