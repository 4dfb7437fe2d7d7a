package dev.womsim.registers.large;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;

/**
 * An atomic counter modulo m with one incrementer (Chen and Wei, section 4.2): Θ((log m)/k) steps,
 * on Θ(m/2<sup>k</sup>) registers of k bits. Leaves 2α and 2α + 1 have the values α and α + 1, and
 * are siblings for any k. A write increments, whatever its value.
 */
public final class ModuloCounter implements Construction {
  private final BankLayout layout;
  private final RegularTree tree;
  private final long modulus;

  /** Returns the counter on base registers of k bits. */
  public ModuloCounter(long modulus, int k) {
    this(new BankLayout(), modulus, k);
  }

  ModuloCounter(BankLayout layout, long modulus, int k) {
    this.layout = layout;
    this.tree = new RegularTree(layout, 2.0 * (double) modulus, k, Strength.ATOMIC);
    this.modulus = modulus;
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return new Handle() {
      private long old;

      @Override
      public long read() {
        return (tree.regularRead(bank) + 1) / 2 % modulus;
      }

      @Override
      public void write(long one) {
        tree.atomicWrite(bank, 2 * old, 2 * old + 1);
        old = (old + 1) % modulus;
      }
    };
  }
}
