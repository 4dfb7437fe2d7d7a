package dev.womsim.registers.object;

/** An algorithm for a max register: a read returns the largest value written. */
public interface MaxRegister extends Renewable {
  @Override
  default Algorithm startingAt(long[] state) {
    return Carry.byOffset(this, state[0]);
  }
}
