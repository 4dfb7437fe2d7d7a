package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ProgramRefusedException;

/** Programs that reach over bytes which are to stay as they are. */
public final class Programs {
  private Programs() {}

  /** A bit there that has flipped must stay so, and then does in the array too. */
  public static void over(
      Chip chip, int block, int page, int column, byte[] bytes, int from, int count) {
    try {
      chip.program(block, page, column, bytes, from, count);
    } catch (ProgramRefusedException e) {
      byte[] found = new byte[count];
      chip.read(block, page, column, found, 0, count);
      for (int i = 0; i < count; i++) {
        bytes[from + i] &= found[i];
      }
      chip.program(block, page, column, bytes, from, count);
    }
  }
}
