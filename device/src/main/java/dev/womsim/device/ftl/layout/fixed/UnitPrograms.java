package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.rules.UnitRule;
import java.util.Arrays;

/**
 * Rewrites a slot's part of a page on a chip that limits the programs of each unit. Each run of
 * units that change takes a program of its own, so that the others keep theirs.
 *
 * <p>A killed process can tear such a rewrite, as a power cut can.
 */
final class UnitPrograms {
  private final Chip chip;
  private final UnitRule rule;

  /**
   * The programs that each unit has left, unsigned. That is none, unless its slot was placed here.
   */
  private final byte[][] left;

  private final byte[] old;
  private final byte[] wanted;
  private int block;
  private int page;
  private int column;
  private int length;

  UnitPrograms(Chip chip) {
    this.chip = chip;
    this.rule = new UnitRule(chip.profile());
    this.left = new byte[chip.geometry().blocks()][0];
    this.old = new byte[chip.geometry().rawPageSize()];
    this.wanted = new byte[old.length];
  }

  /** Takes a range that begins with a unit. Its bytes follow through {@link #put}. */
  void locate(int inBlock, int inPage, int fromColumn, int bytes) {
    block = inBlock;
    page = inPage;
    column = fromColumn;
    length = bytes;
    if (left[block].length == 0) {
      left[block] = new byte[chip.geometry().pagesPerBlock() * rule.unitsPerPage()];
    }
  }

  void put(int at, byte found, byte next) {
    old[at] = found;
    wanted[at] = next;
  }

  /** Notes that the range was erased, and has had one program. */
  void notePlaced() {
    int nop = chip.profile().rules().restrictions().unitNop();
    for (int at = 0; at < length; at += rule.size()) {
      left[block][indexOf(at)] = (byte) (changes(at) ? nop - 1 : nop);
    }
  }

  boolean allows(ProgramBudget budget) {
    int runs = 0;
    for (int at = 0; at < length; at += rule.size()) {
      if (changes(at) && left[block][indexOf(at)] == 0) {
        return false;
      }
      runs += changes(at) && (at == 0 || !changes(at - rule.size())) ? 1 : 0;
    }
    return runs <= budget.programsLeft(block, page);
  }

  void program(ProgramBudget budget) {
    for (int at = 0; at < length; at += rule.size()) {
      int start = at;
      for (; at < length && changes(at); at += rule.size()) {
        left[block][indexOf(at)]--;
      }
      if (at > start) {
        budget.spend(block, page);
        chip.program(block, page, column + start, wanted, start, Math.min(at, length) - start);
      }
    }
  }

  private boolean changes(int at) {
    int end = Math.min(length, at + rule.size());
    return !Arrays.equals(old, at, end, wanted, at, end);
  }

  private int indexOf(int at) {
    return page * rule.unitsPerPage() + (column + at) / rule.size();
  }
}
