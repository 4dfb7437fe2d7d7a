package dev.womsim.registers.large;

import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Widths;
import java.util.ArrayList;
import java.util.List;

/**
 * Chaudhuri and Welch's regular register on a 2<sup>k</sup>-ary tree (Chen and Wei, Algorithm 1 and
 * section 4.3). Each inner node is a k-bit switch. A read follows the switches from the root to a
 * leaf; a write turns them towards its leaf, from the bottom up. Wait-free, in ⌈log(leaves)/k⌉
 * steps.
 */
final class RegularTree {
  private static final double MAX_LEAVES = 0x1p62;

  private final int k;

  /** The first register of each level, from the one just above the leaves to the root. */
  private final List<Integer> levels = new ArrayList<>();

  /** Adds the switches, which are process 0's. Those above the lowest need only be regular. */
  RegularTree(BankLayout layout, double leaves, int k, Strength lowest) {
    this.k = k;
    double arity = Math.scalb(1.0, k);
    BankLayout.requireWithinLimit(Math.ceil((leaves - 1) / (arity - 1)));
    if (leaves > MAX_LEAVES) {
      throw new IllegalArgumentException(
          "the tree would pass 2^62 leaves: use fewer bits, or 'buffered'");
    }
    double below = leaves;
    do {
      int bits = Math.max(1, Widths.of((long) Math.min(arity, below) - 1));
      below = Math.ceil(below / arity);
      levels.add(
          layout.add(
              (int) below,
              BaseRegister.ownedBy(0, bits, levels.isEmpty() ? lowest : Strength.REGULAR)));
    } while (below > 1);
  }

  long regularRead(Bank bank) {
    long node = 0;
    for (int level = levels.size() - 1; level >= 0; level--) {
      node = node << k | bank.read(levels.get(level) + (int) node);
    }
    return node;
  }

  void regularWrite(Bank bank, long leaf) {
    for (int level = 0; level < levels.size(); level++) {
      turn(bank, level, leaf >>> (level * k));
    }
  }

  /** Moves from one leaf to a sibling. The last step makes the change, so it is atomic. */
  void atomicWrite(Bank bank, long sameValue, long sibling) {
    regularWrite(bank, sameValue);
    turn(bank, 0, sibling);
  }

  private void turn(Bank bank, int level, long child) {
    bank.write(levels.get(level) + (int) (child >>> k), child & Widths.largest(k));
  }
}
