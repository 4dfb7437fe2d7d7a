package dev.womsim.registers.bit;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import java.util.stream.IntStream;

/**
 * <b>Wrong on purpose:</b> registers whose readers never write, which Theorems 1 and 2 of
 * Guerraoui's "Writing while reading registers" show cannot be atomic. Both let a read return the
 * new value and a later one the old.
 *
 * <p>{@code forwarding} is one regular bit, and {@code silent-readers} has an atomic copy for each
 * reader. Outside the checker base registers are atomic, so {@code forwarding} fails only there.
 */
public final class SilentReaders implements Construction {
  private final BankLayout layout = new BankLayout();

  private SilentReaders(int copies, int bits, Strength strength) {
    layout.add(copies, BaseRegister.ownedBy(0, bits, strength));
  }

  /** Returns one regular bit, passed off as atomic (Theorem 1). */
  public static SilentReaders forwarding() {
    return new SilentReaders(1, 1, Strength.REGULAR);
  }

  /**
   * Returns an atomic copy for each reader, which the writer sets one after another (Theorem 2).
   */
  public static SilentReaders withCopies(int bits, int readers) {
    return new SilentReaders(Math.max(1, readers), bits, Strength.ATOMIC);
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return Handle.of(
        () -> bank.read(Math.max(0, process - 1)),
        value -> IntStream.range(0, layout.size()).forEach(copy -> bank.write(copy, value)));
  }
}
