package dev.womsim.tools.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A file in DiskSim's format, which MQSim reads too: a 4 KiB write of each logical page in order,
 * and then writes of uniformly random pages.
 */
record UniformTrace(String name, int writes) {
  static final int BLOCKS = 1024;
  static final int PAGES_PER_BLOCK = 64;
  static final int PAGE_SIZE = 4096;
  static final int LOGICAL_PAGES = 51_200;

  private static final int SECTORS = PAGE_SIZE / 512;

  /**
   * MQSim's longest collection takes 1.25 s of its simulated time, so no request waits for another.
   * With less, it never answers some writes of pages that are being moved. Idle time costs it
   * nothing.
   */
  private static final long NANOS_APART = 2_000_000_000L;

  static UniformTrace write(Lab lab, int writes) throws IOException {
    UniformTrace trace = new UniformTrace("uniform-" + writes + ".trace", writes);
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(lab.file(trace.name))) {
      for (int i = 0; i < writes; i++) {
        int page = i < LOGICAL_PAGES ? i : random.nextInt(LOGICAL_PAGES);
        out.write((i + 1) * NANOS_APART + " 0 " + page * SECTORS + " " + SECTORS + " 0\n");
      }
    }
    return trace;
  }

  /** Returns the command that does these writes and no others. */
  List<String> replay(Mode mode) {
    return Lab.womsim(
        "run %s --scheme plain %s --blocks %d --logical-pages %d --addresses raw --no-prefill"
            + " --warmup 0 --loops 1 --json -",
        name, mode.options, BLOCKS, LOGICAL_PAGES);
  }
}
