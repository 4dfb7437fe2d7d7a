package dev.womsim.tools.workload;

import java.io.IOException;
import java.util.SplittableRandom;

/** Where a host writes. Each stream that is opened with the same arguments is the same. */
public sealed interface Workload permits Synthetic, Replay {
  WriteStream open(int logicalPages, int pageSize, SplittableRandom random) throws IOException;

  /** Returns how many hints the writes have, which are numbered from 0. */
  default int hints() {
    return 1;
  }

  /** Returns how many of the logical pages are ever written. */
  int reach(int logicalPages);

  /**
   * Returns the writes after which the same pages follow in the same order, or 1 if they never do.
   */
  long period(int logicalPages);
}
