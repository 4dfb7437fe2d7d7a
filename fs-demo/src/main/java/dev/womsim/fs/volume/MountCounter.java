package dev.womsim.fs.volume;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.fs.log.Log;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import java.util.stream.IntStream;

/**
 * Counts mounts in a register, in the first two of the blocks that the drive leaves alone. Where
 * the chip allows no register, or it is damaged, or those blocks have gone bad, the superblock
 * counts instead.
 */
public record MountCounter(Chip chip, int reservedBlocks) {
  private static final int BLOCKS = 2;
  private static final Dimensions DIMENSIONS = Dimensions.of(1, 1, 0);

  /** Reserves the last two good blocks that are neighbours, and all that follow them. */
  public static MountCounter planFor(Chip chip) {
    int blocks = chip.geometry().blocks();
    try {
      chip.cellsOf(0);
    } catch (FlashException noSingleCells) {
      return new MountCounter(chip, 0);
    }
    for (int first = blocks - BLOCKS; first > 0; first--) {
      if (!chip.isBad(first) && !chip.isBad(first + 1)) {
        return new MountCounter(chip, blocks - first);
      }
    }
    return new MountCounter(chip, 0);
  }

  /** Erases the reserved blocks. One that will not erase is marked, as the drive marks its own. */
  public void erase() {
    for (int block = first(); block < chip.geometry().blocks(); block++) {
      try {
        if (!chip.isBlank(block) && !chip.isBad(block)) {
          chip.erase(block);
        }
      } catch (BadBlockException e) {
        chip.markBad(block);
      }
    }
  }

  public void count(Log log) {
    if (!countInRegister()) {
      log.countMount();
    }
  }

  /**
   * Returns the count.
   *
   * @throws FlashException if the register is damaged
   */
  public long read(Log log) {
    if (reservedBlocks < BLOCKS) {
      return log.mounts();
    }
    try {
      return log.mounts()
          + counter().openReadOnly(chip, first(), BLOCKS, DIMENSIONS).handle(0).read();
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException e) {
      if (hasBadBlock()) {
        return log.mounts();
      }
      throw new FlashException(
          "the register that counts mounts is damaged: to start it anew, erase blocks "
              + first()
              + " and "
              + (first() + 1));
    }
  }

  private boolean countInRegister() {
    if (reservedBlocks < BLOCKS || hasBadBlock()) {
      return false;
    }
    try {
      counter().open(chip, first(), BLOCKS, DIMENSIONS).handle(0).write(1);
      return true;
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException damagedOrWornOut) {
      // A lost count must not keep anyone from the files, and its only copy stays as it is.
      return false;
    }
  }

  private boolean hasBadBlock() {
    return IntStream.range(first(), first() + BLOCKS).anyMatch(chip::isBad);
  }

  private static Design counter() {
    return Registers.named("counter");
  }

  private int first() {
    return chip.geometry().blocks() - reservedBlocks;
  }
}
