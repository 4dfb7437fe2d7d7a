package dev.womsim.registers.ring;

import dev.womsim.device.nand.FlashException;

/** A ring has no good block to go on in. What it holds is whole. */
public final class WornOutException extends FlashException {
  private static final long serialVersionUID = 1;

  WornOutException(String blocks) {
    super(blocks + " are worn out, so what they hold is read-only: copy it to other blocks");
  }
}
