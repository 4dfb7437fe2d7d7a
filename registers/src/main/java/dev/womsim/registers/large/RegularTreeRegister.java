package dev.womsim.registers.large;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;

/**
 * A regular single-writer register with a leaf for each value (Chen and Wei, Algorithm 1): ⌈ℓ/k⌉
 * steps, on about 2<sup>ℓ − k</sup> regular registers of k bits.
 */
public final class RegularTreeRegister implements Construction {
  private final BankLayout layout = new BankLayout();
  private final RegularTree tree;

  /** Returns the register of so many bits, on base registers of k bits. */
  public RegularTreeRegister(int bits, int k) {
    this.tree = new RegularTree(layout, Math.scalb(1.0, bits), k, Strength.REGULAR);
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return Handle.of(() -> tree.regularRead(bank), value -> tree.regularWrite(bank, value));
  }
}
