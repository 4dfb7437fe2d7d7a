package dev.womsim.registers;

import dev.womsim.registers.rewritable.Bank;
import java.math.BigInteger;

/** A bank that lets a test act before each step, to stall a process or to run another. */
public record WatchedBank(Bank inner, Watcher watcher) implements Bank {
  public interface Watcher {
    void before(int register, boolean isWrite);
  }

  @Override
  public BigInteger readWide(int register) {
    watcher.before(register, false);
    return inner.readWide(register);
  }

  @Override
  public void writeWide(int register, BigInteger value) {
    watcher.before(register, true);
    inner.writeWide(register, value);
  }
}
