package dev.womsim.device.rules;

import dev.womsim.device.nand.Geometry;
import java.util.Arrays;

/** A history of programs on the heap. It takes no memory for a rule that the chip does not have. */
public final class ProgramLog implements PageRules.History {
  private final int pagesPerBlock;
  private final int[] last;
  private final int[] restarts;

  /** Unsigned. */
  private final byte[] programs;

  /** Begins with all blocks erased. */
  public ProgramLog(PageRules rules, Geometry geometry) {
    this.pagesPerBlock = geometry.pagesPerBlock();
    this.last = new int[rules.limitsOrder() ? geometry.blocks() : 0];
    this.restarts = new int[last.length];
    this.programs = new byte[rules.countsPrograms() ? geometry.pages() : 0];
  }

  /** Returns the log of a chip whose past is not known, so that no page can be programmed again. */
  public static ProgramLog spent(PageRules rules, Geometry geometry) {
    ProgramLog log = new ProgramLog(rules, geometry);
    Arrays.fill(log.last, geometry.pagesPerBlock());
    Arrays.fill(log.programs, (byte) rules.nop());
    return log;
  }

  @Override
  public int lastPage(int block) {
    return last[block];
  }

  @Override
  public int restartsOf(int block) {
    return restarts[block];
  }

  @Override
  public int programsOf(int block, int page) {
    return Byte.toUnsignedInt(programs[block * pagesPerBlock + page]);
  }

  /** Notes a program that the rules have allowed. */
  public void add(int block, int page) {
    count(block, page, 1);
    if (last.length > 0) {
      restarts[block] += page < last[block] ? 1 : 0;
      last[block] = page;
    }
  }

  /** Changes a page's count of programs. */
  public void count(int block, int page, int change) {
    if (programs.length > 0) {
      programs[block * pagesPerBlock + page] =
          (byte) Math.min(0xFF, programsOf(block, page) + change);
    }
  }

  /** Notes that a block's pages from one on are erased, up to but not including another. */
  public void clear(int block, int from, int to) {
    if (programs.length > 0) {
      Arrays.fill(programs, block * pagesPerBlock + from, block * pagesPerBlock + to, (byte) 0);
    }
    if (last.length > 0 && from == 0) {
      last[block] = 0;
      restarts[block] = 0;
    }
  }
}
