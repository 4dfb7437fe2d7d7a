package dev.womsim.registers.object;

/** An algorithm for a register: a read returns the last value written. */
public interface Register extends Renewable {
  @Override
  default Algorithm startingAt(long[] state) {
    return Carry.byXor(this, state[0]);
  }
}
