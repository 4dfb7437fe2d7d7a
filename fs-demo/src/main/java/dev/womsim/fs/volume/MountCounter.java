package dev.womsim.fs.volume;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.fs.log.Log;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import java.util.stream.IntStream;

/**
 * Counts mounts in a register, in the first two of the blocks that the drive leaves alone. Where
 * the chip allows no register, or those blocks have gone bad, the superblock counts instead.
 */
public record MountCounter(Chip chip, int reservedBlocks) {
  private static final int BLOCKS = 2;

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
    // Opening a register finishes what a power cut left, and reading must change nothing.
    try (Chip copy = Chips.onHeap(chip.geometry())) {
      for (int block = first(); block < first() + BLOCKS; block++) {
        copy(block, copy);
      }
      return log.mounts() + register(copy).read();
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException e) {
      if (hasBadBlock()) {
        return log.mounts();
      }
      throw new FlashException(
          "the register that counts mounts is damaged: the next mount for writing starts it anew");
    }
  }

  private boolean countInRegister() {
    if (reservedBlocks < BLOCKS || hasBadBlock()) {
      return false;
    }
    Handle register;
    try {
      register = register(chip);
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException e) {
      // A lost count must not keep anyone from the files.
      if (!hasBadBlock()) {
        erase();
      }
      if (hasBadBlock()) {
        return false;
      }
      register = register(chip);
    }
    try {
      register.write(1);
    } catch (BadBlockException e) {
      // Only the erase that ends a renewal can fail here, and the write has come before it.
    }
    return true;
  }

  private void copy(int block, Chip to) {
    Geometry geometry = chip.geometry();
    for (int page = 0; page < geometry.pagesPerBlock() && !chip.isBlank(block); page++) {
      byte[] cells = chip.read(block, page);
      if (!Polarity.isErased(cells, 0, cells.length)) {
        to.program(block, page, cells);
      }
    }
  }

  private boolean hasBadBlock() {
    return IntStream.range(first(), first() + BLOCKS).anyMatch(chip::isBad);
  }

  private Handle register(Chip on) {
    return Registers.named("counter").open(on, first(), BLOCKS, Dimensions.of(1, 1, 0)).handle(0);
  }

  private int first() {
    return chip.geometry().blocks() - reservedBlocks;
  }
}
