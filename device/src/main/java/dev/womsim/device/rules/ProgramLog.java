package dev.womsim.device.rules;

import dev.womsim.device.nand.Geometry;
import java.util.Arrays;

/** A history of programs on the heap. It takes no memory for a rule that the chip does not have. */
public final class ProgramLog implements PageRules.History {
  private final int pagesPerBlock;
  private final int[] highest;

  /** Unsigned. */
  private final byte[] programs;

  /** Begins with all blocks erased. */
  public ProgramLog(PageRules rules, Geometry geometry) {
    this.pagesPerBlock = geometry.pagesPerBlock();
    this.highest = new int[rules.limitsOrder() ? geometry.blocks() : 0];
    this.programs = new byte[rules.limitsPrograms() ? geometry.pages() : 0];
  }

  /** Returns the log of a chip whose past is not known, so that no page can be programmed again. */
  public static ProgramLog spent(PageRules rules, Geometry geometry) {
    ProgramLog log = new ProgramLog(rules, geometry);
    Arrays.fill(log.highest, geometry.pagesPerBlock());
    Arrays.fill(log.programs, (byte) rules.nop());
    return log;
  }

  @Override
  public int highestPage(int block) {
    return highest[block];
  }

  @Override
  public int programsOf(int block, int page) {
    return Byte.toUnsignedInt(programs[block * pagesPerBlock + page]);
  }

  /** Notes a program that the rules have allowed. */
  public void add(int block, int page) {
    count(block, page, 1);
    if (highest.length > 0) {
      highest[block] = page;
    }
  }

  /** Changes a page's count of programs. */
  public void count(int block, int page, int change) {
    if (programs.length > 0) {
      programs[block * pagesPerBlock + page] += (byte) change;
    }
  }

  /** Notes that a block's pages from one on are erased, up to but not including another. */
  public void clear(int block, int from, int to) {
    if (programs.length > 0) {
      Arrays.fill(programs, block * pagesPerBlock + from, block * pagesPerBlock + to, (byte) 0);
    }
    if (highest.length > 0 && from == 0) {
      highest[block] = 0;
    }
  }
}
