package dev.womsim.registers.rewritable;

import java.math.BigInteger;

/** One process's view of a bank, which counts its steps. */
public final class CountingBank implements Bank {
  private final Bank shared;
  private long steps;

  /** Begins to count from zero. */
  public CountingBank(Bank shared) {
    this.shared = shared;
  }

  /** Returns the steps since the last call. Called after each operation, it gives that one's. */
  public long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  @Override
  public BigInteger readWide(int register) {
    steps++;
    return shared.readWide(register);
  }

  @Override
  public void writeWide(int register, BigInteger value) {
    steps++;
    shared.writeWide(register, value);
  }
}
