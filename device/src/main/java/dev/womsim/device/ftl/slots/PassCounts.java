package dev.womsim.device.ftl.slots;

/** The passes of each block, as the start of a {@link Reclaiming}. */
public abstract class PassCounts implements Reclaiming {
  private final int most;

  /**
   * It is 0 for a block that is to be erased whatever it has had, as one whose past is not known.
   */
  private final byte[] passes;

  protected PassCounts(int blocks, int most) {
    this.most = most;
    this.passes = new byte[blocks];
  }

  public final void set(int block, int count) {
    passes[block] = (byte) count;
  }

  @Override
  public final int passesOf(int block) {
    return passes[block];
  }

  @Override
  public final boolean hasPassLeft(int block) {
    return passes[block] > 0 && passes[block] < most;
  }

  @Override
  public final void reopen(int block) {
    passes[block]++;
  }
}
