package dev.womsim.device.nand;

/** A program would have broken a rule of the chip. Neither cells nor counts have changed. */
public final class ProgramRefusedException extends FlashException {
  private static final long serialVersionUID = 1;

  /** The {@link #bit} of a refusal that is about the page as a whole. */
  public static final int NO_BIT = -1;

  private final int block;
  private final int page;
  private final int bit;

  /** Names the first cell that would have to go back to a lower level. */
  public ProgramRefusedException(int block, int page, int bit) {
    this(
        block,
        page,
        bit,
        ", bit " + bit + " (byte " + bit / Byte.SIZE + ") is programmed and cannot read 1 again");
  }

  /** Takes the broken rule, as it would follow "block B, page P". */
  public ProgramRefusedException(int block, int page, String rule) {
    this(block, page, NO_BIT, " " + rule);
  }

  private ProgramRefusedException(int block, int page, int bit, String cause) {
    super("program refused: block " + block + ", page " + page + cause + "; erase the block first");
    this.block = block;
    this.page = page;
    this.bit = bit;
  }

  /** Returns the block. */
  public int block() {
    return block;
  }

  /** Returns the page within its block. */
  public int page() {
    return page;
  }

  /**
   * Returns the bit in the way, or {@link #NO_BIT}: 8 × column + its place in the byte, 0 being
   * least significant.
   */
  public int bit() {
    return bit;
  }
}
