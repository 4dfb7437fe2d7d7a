package dev.womsim.registers.rewritable;

import java.math.BigInteger;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Registers in an atomic array, where null stands for 0. */
record HeapBank(BankLayout layout, int process, AtomicReferenceArray<BigInteger> values)
    implements Bank {
  @Override
  public BigInteger readWide(int register) {
    return Objects.requireNonNullElse(values.get(register), BigInteger.ZERO);
  }

  @Override
  public void writeWide(int register, BigInteger value) {
    layout.requireWritable(register, process, value);
    values.set(register, value);
  }
}
