package dev.womsim.device.rules;

import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Rules;

/**
 * When a page may be programmed: how often, and in which order. The chips enforce these rules, and
 * the drive plans by them.
 */
public final class PageRules {
  /** What the rules need to know of a block since its last erase. */
  public interface History {
    /** Returns the highest page that has been programmed, or 0. */
    int highestPage(int block);

    int programsOf(int block, int page);
  }

  private final int nop;
  private final boolean ascending;

  public PageRules(Rules rules) {
    this.nop = rules.nop() == Rules.UNLIMITED ? Integer.MAX_VALUE : rules.nop();
    this.ascending = rules.pageOrder() == Rules.PageOrder.ASCENDING;
  }

  /** Returns the programs that a page takes between erases, which may be all that an int holds. */
  public int nop() {
    return nop;
  }

  public boolean limitsPrograms() {
    return nop != Integer.MAX_VALUE;
  }

  public boolean limitsOrder() {
    return ascending;
  }

  public boolean allows(History history, int block, int page) {
    return isInOrder(history, block, page) && hasProgramLeft(history, block, page);
  }

  /** Refuses a program that the rules do not allow. */
  public void require(History history, int block, int page) {
    if (!isInOrder(history, block, page)) {
      throw new ProgramRefusedException(
          block,
          page,
          "lies below the programmed page "
              + history.highestPage(block)
              + ", and this chip's page order is ascending");
    }
    if (!hasProgramLeft(history, block, page)) {
      throw new ProgramRefusedException(
          block, page, "has had all the programs that this chip allows (NOP " + nop + ")");
    }
  }

  private boolean isInOrder(History history, int block, int page) {
    return !ascending || page >= history.highestPage(block);
  }

  private boolean hasProgramLeft(History history, int block, int page) {
    return !limitsPrograms() || history.programsOf(block, page) < nop;
  }
}
