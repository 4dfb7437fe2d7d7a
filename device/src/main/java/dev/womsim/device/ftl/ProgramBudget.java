package dev.womsim.device.ftl;

import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;

/**
 * Keeps rewrites within the chip's rules. The cells do not tell how often a page was programmed, so
 * one that was placed before the drive was opened is taken to have no program left.
 */
final class ProgramBudget {
  private final int nop;
  private final int pagesPerBlock;

  /** The programs that each page has left; empty on a chip that does not limit them. */
  private final byte[] left;

  /** One more than each block's highest programmed page, or 0; empty where order is free. */
  private final int[] reached;

  ProgramBudget(Profile profile) {
    Geometry geometry = profile.geometry();
    boolean ordered = profile.rules().pageOrder() == Rules.PageOrder.ASCENDING;
    this.nop = profile.rules().nop();
    this.pagesPerBlock = geometry.pagesPerBlock();
    this.left = new byte[nop == Rules.UNLIMITED ? 0 : geometry.pages()];
    this.reached = new int[ordered ? geometry.blocks() : 0];
  }

  boolean allowsRewrite(int block, int page) {
    return (left.length == 0 || left[block * pagesPerBlock + page] != 0)
        && (reached.length == 0 || reached[block] == page + 1);
  }

  /**
   * Begins an erased slot. In a page that two slots share, the first sets a program aside, which
   * the second takes over.
   */
  void begin(SlotSpan span) {
    if (left.length == 0) {
      return;
    }
    int first = span.block() * pagesPerBlock + span.firstPage();
    int last = span.block() * pagesPerBlock + span.lastPage();
    if (span.sharesFirstPage()) {
      left[first++]++;
    }
    Arrays.fill(left, first, last + 1, (byte) nop);
    if (span.sharesLastPage()) {
      left[last]--;
    }
  }

  void spend(int block, int page) {
    if (left.length > 0) {
      left[block * pagesPerBlock + page]--;
    }
    if (reached.length > 0) {
      reached[block] = page + 1;
    }
  }
}
