package dev.womsim.device.ftl.counting;

import java.util.Arrays;

/** The runs of grains that each block's slots have had since its erase, in the order of writing. */
public final class BlockRuns {
  private static final int FIELDS = 3;

  /** For each run: its slot, and the grains at which it begins and ends. */
  private final int[][] runs;

  private final int[] counts;

  public BlockRuns(int blocks) {
    this.runs = new int[blocks][];
    this.counts = new int[blocks];
    Arrays.fill(runs, new int[0]);
  }

  public void clear(int block) {
    counts[block] = 0;
  }

  public void add(int block, int slot, int start, int end) {
    int at = FIELDS * counts[block]++;
    if (at == runs[block].length) {
      runs[block] = Arrays.copyOf(runs[block], at + FIELDS * (counts[block] / 4 + 32));
    }
    runs[block][at] = slot;
    runs[block][at + 1] = start;
    runs[block][at + 2] = end;
  }

  public int count(int block) {
    return counts[block];
  }

  public int slot(int block, int run) {
    return runs[block][FIELDS * run];
  }

  public int start(int block, int run) {
    return runs[block][FIELDS * run + 1];
  }

  public int end(int block, int run) {
    return runs[block][FIELDS * run + 2];
  }
}
