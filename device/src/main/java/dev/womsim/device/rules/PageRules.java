package dev.womsim.device.rules;

import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;

/**
 * When a page may be programmed: how often, and in which order. The chips enforce these rules, and
 * the drive plans by them.
 */
public final class PageRules {
  /** What the rules need to know of a block since its last erase. */
  public interface History {
    /** Returns the page that was programmed last, or 0. Only a chip with an order asks. */
    int lastPage(int block);

    /** Returns how often it has started over. Only a chip with passes asks. */
    int restartsOf(int block);

    int programsOf(int block, int page);
  }

  private final int nop;
  private final boolean ascending;
  private final Restrictions restrictions;
  private final int pagesPerBlock;

  public PageRules(Profile profile) {
    Rules rules = profile.rules();
    this.nop = rules.nop() == Rules.UNLIMITED ? Integer.MAX_VALUE : rules.nop();
    this.ascending = rules.pageOrder() == Rules.PageOrder.ASCENDING;
    this.restrictions = rules.restrictions();
    this.pagesPerBlock = profile.geometry().pagesPerBlock();
  }

  /** Returns how many of a cell's bits lie in one page. */
  public static int bitsInPage(Rules rules) {
    return rules.restrictions().pairing() == Pairing.NONE ? rules.bitsPerCell() : 1;
  }

  /** Returns the programs that a page takes between erases, which may be all that an int holds. */
  public int nop() {
    return nop;
  }

  /** Returns those that it takes whichever of its units they touch. */
  public int sureNop() {
    return restrictions.programUnit() == 0 ? nop : Math.min(nop, restrictions.unitNop());
  }

  /** Returns how often a block can be gone through, which may be all that an int holds. */
  public int passes() {
    return ascending ? restrictions.passes() : Integer.MAX_VALUE;
  }

  /** Tells whether the rules ask how often a page was programmed. */
  public boolean countsPrograms() {
    return nop != Integer.MAX_VALUE || restrictions.pairing() != Pairing.NONE;
  }

  public boolean limitsOrder() {
    return ascending;
  }

  public int partnerOf(int page) {
    return restrictions.pairing().partnerOf(page, pagesPerBlock);
  }

  /** Tells whether a page can be programmed without starting its block over. */
  public boolean allowsInPass(History history, int block, int page) {
    return !startsOver(history, block, page)
        && hasProgramLeft(history, block, page)
        && !isUnderHighPage(history, block, page);
  }

  public boolean startsOver(History history, int block, int page) {
    return ascending && page < history.lastPage(block);
  }

  /** Refuses a program that the rules do not allow. */
  public void require(History history, int block, int page) {
    int passes = restrictions.passes();
    if (startsOver(history, block, page)
        && (passes == 1 || history.restartsOf(block) == passes - 1)) {
      throw new ProgramRefusedException(
          block,
          page,
          "lies below the programmed page "
              + history.lastPage(block)
              + (passes == 1
                  ? ", and this chip's page order is ascending"
                  : ", and the block has had all the " + passes + " passes that this chip allows"));
    }
    if (isUnderHighPage(history, block, page)) {
      throw new ProgramRefusedException(
          block,
          page,
          "is a low page, and its high page " + partnerOf(page) + " has been programmed");
    }
    if (!hasProgramLeft(history, block, page)) {
      throw new ProgramRefusedException(
          block, page, "has had all the programs that this chip allows (NOP " + nop + ")");
    }
  }

  private boolean isUnderHighPage(History history, int block, int page) {
    return partnerOf(page) > page && history.programsOf(block, partnerOf(page)) > 0;
  }

  private boolean hasProgramLeft(History history, int block, int page) {
    return nop == Integer.MAX_VALUE || history.programsOf(block, page) < nop;
  }
}
