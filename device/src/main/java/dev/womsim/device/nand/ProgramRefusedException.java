package dev.womsim.device.nand;

/** A program would have turned a programmed cell back into an erased one. */
public final class ProgramRefusedException extends FlashException {
  private static final long serialVersionUID = 1;

  private final int block;
  private final int page;
  private final int bit;

  /** Names the first cell in the way. */
  public ProgramRefusedException(int block, int page, int bit) {
    super(
        "program refused: block "
            + block
            + ", page "
            + page
            + ", bit "
            + bit
            + " (byte "
            + bit / Byte.SIZE
            + ") is programmed and cannot read 1 again; erase the block first");
    this.block = block;
    this.page = page;
    this.bit = bit;
  }

  /** Returns the cell's block. */
  public int block() {
    return block;
  }

  /** Returns the cell's page within its block. */
  public int page() {
    return page;
  }

  /** Returns the cell within its page: 8 × column + the bit's place, 0 being least significant. */
  public int bit() {
    return bit;
  }
}
