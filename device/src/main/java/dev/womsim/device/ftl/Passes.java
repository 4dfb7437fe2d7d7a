package dev.womsim.device.ftl;

/**
 * How a {@link Scheme} has the drive go over a block again between erases: in order, and never over
 * valid data. The drive decides for each victim whether to do that or to erase it.
 */
public final class Passes {
  /** Every victim is erased. */
  public static final Passes ONE = new Passes(Kind.ONE, 1);

  enum Kind {
    ONE,
    RECYCLING,
    LOW_LOW_HIGH,
    RECODING
  }

  final Kind kind;
  final int most;

  private Passes(Kind kind, int most) {
    if (most < 1) {
      throw new IllegalArgumentException(most + " passes are impossible: use 1 or more");
    }
    this.kind = kind;
    this.most = most;
  }

  /**
   * The first pass is scrambled. In a further one valid slots stay, and the {@linkplain
   * Scheme#reuseCode reuse code} writes onto invalid ones. A block takes 2 passes, or up to 3 under
   * a scheme that packs.
   */
  public static Passes recycling() {
    return new Passes(Kind.RECYCLING, 3);
  }

  /** Recycles the low pages of a paired chip, before their high pages are written. */
  public static Passes lowLowHigh() {
    return new Passes(Kind.LOW_LOW_HIGH, 2);
  }

  /**
   * Valid slots move out, and the codec's {@link PageCodec#rewrite} writes new pages over the old
   * cells. It is given erased spare bytes each time, of which it may use 4.
   *
   * @param most the writes that the codec's cells are sure to take
   */
  public static Passes recoding(int most) {
    return new Passes(Kind.RECODING, most);
  }
}
