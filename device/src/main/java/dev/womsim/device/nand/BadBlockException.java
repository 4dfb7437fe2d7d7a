package dev.womsim.device.nand;

/** A program or an erase failed. Its block is bad from now on, though it can still be read. */
public final class BadBlockException extends FlashException {
  private static final long serialVersionUID = 1;

  private final int block;

  /** Takes the operation, and the cause as it would follow "block N". */
  public BadBlockException(String operation, int block, String cause) {
    super(operation + " failed: block " + block + " " + cause + "; use another block");
    this.block = block;
  }

  /** Returns the block. */
  public int block() {
    return block;
  }
}
