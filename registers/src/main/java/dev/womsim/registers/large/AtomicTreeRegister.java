package dev.womsim.registers.large;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Widths;

/**
 * An atomic single-writer register whose readers never write (Chen and Wei, Algorithm 2 and section
 * 4.3): Θ(ℓ/k) steps, on Θ(4<sup>ℓ − k</sup>) registers of k bits.
 *
 * <p>Values are cut into sets of 2<sup>k − 1</sup>, and each pair of sets has a lowest node, with
 * one set in each half of its leaves. So any two values are siblings somewhere. A write goes to the
 * old value's leaf there, which readers cannot tell, and then turns that one switch.
 *
 * <p>As the paper asks, only the lowest switches are atomic, here and in the modulo counter; the
 * others are regular. {@code womsim register check atomic-tree --base regular} shows that they must
 * be.
 */
public final class AtomicTreeRegister implements Construction {
  private final BankLayout layout = new BankLayout();
  private final RegularTree tree;

  /** The bits of a value that pick within its set, and those that pick the set. */
  private final int low;

  private final int high;

  /** Returns the register of so many bits, on base registers of k bits. */
  public AtomicTreeRegister(int bits, int k) {
    this.low = Math.min(k - 1, bits);
    this.high = bits - low;
    this.tree =
        new RegularTree(layout, Math.scalb(1.0, 2 * high + low + 1), low + 1, Strength.ATOMIC);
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
        long leaf = tree.regularRead(bank);
        long parent = leaf >>> (low + 1);
        long set = (leaf >>> low & 1) == 0 ? parent >>> high : parent & Widths.largest(high);
        return set << low | (leaf & Widths.largest(low));
      }

      @Override
      public void write(long value) {
        long parent = (old >>> low) << high | value >>> low;
        tree.atomicWrite(bank, leafOf(parent, 0, old), leafOf(parent, 1, value));
        old = value;
      }
    };
  }

  private long leafOf(long parent, int half, long value) {
    return (parent << 1 | half) << low | (value & Widths.largest(low));
  }
}
