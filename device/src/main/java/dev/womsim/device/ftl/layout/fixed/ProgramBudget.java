package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import dev.womsim.device.rules.ProgramLog;

/**
 * Keeps rewrites within the chip's rules. The cells do not tell how often a page was programmed, so
 * one that was placed before the drive was opened is taken to have no program left.
 */
final class ProgramBudget {
  private final PageRules rules;
  private final ProgramLog log;

  ProgramBudget(Profile profile) {
    this.rules = new PageRules(profile);
    this.log = ProgramLog.spent(rules, profile.geometry());
  }

  boolean allowsRewrite(int block, int page) {
    return rules.allowsInPass(log, block, page);
  }

  int programsLeft(int block, int page) {
    return rules.countsPrograms() ? rules.nop() - log.programsOf(block, page) : Integer.MAX_VALUE;
  }

  /**
   * Begins an erased slot. In a page that two slots share, the first sets a program aside, which
   * the second takes over.
   */
  void begin(SlotSpan span) {
    if (!rules.countsPrograms()) {
      return;
    }
    int first = span.firstPage();
    if (span.sharesFirstPage()) {
      log.count(span.block(), first++, -1);
    }
    log.clear(span.block(), first, span.lastPage() + 1);
    if (span.sharesLastPage()) {
      log.count(span.block(), span.lastPage(), 1);
    }
  }

  void spend(int block, int page) {
    log.add(block, page);
  }
}
