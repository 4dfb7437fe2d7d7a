package dev.womsim.registers.renewal;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.tabular.TabularRegister;
import dev.womsim.registers.timestamp.HelpedRegister;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Rewritable registers on flash. Each is a {@link Renewing} write-once register in blocks of its
 * own: {@code tabular} if it has one writer and up to four bits, and {@code timestamp-mw}
 * otherwise.
 *
 * <p>There can be 2^15 of them, against 2^24 on the heap and 2^16 under the checker. A construction
 * here has at best the progress guarantee of these registers. Each begins in a blank block, so
 * erases lag behind the cells used; in the long run there is one for each blockful of cells.
 */
public final class FlashBank {
  /** The most registers, each of which takes two blocks or more. */
  public static final int MAX_SIZE = 1 << 15;

  /** Beyond this, a tabular read has too many rows to look at. */
  private static final int MOST_TABULAR_BITS = 4;

  private final BankLayout layout;
  private final int processes;
  private final List<Renewing> registers = new ArrayList<>();

  /**
   * Puts a bank into a chip's first blocks.
   *
   * @throws FlashException unless those are blank
   */
  public FlashBank(Chip chip, int blocksEach, BankLayout layout, int processes) {
    this.layout = layout;
    this.processes = processes;
    int blocks = blocksFor(layout, blocksEach);
    if (blocks > chip.geometry().blocks()) {
      throw new IllegalArgumentException("the bank needs " + blocks + " blocks: use a larger chip");
    }
    if (IntStream.range(0, blocks).anyMatch(block -> chip.cellsOf(block).isUsed())) {
      throw new FlashException(
          "a bank starts at 0, but its " + blocks + " blocks are not blank: erase them");
    }
    for (int register = 0; register < layout.size(); register++) {
      BaseRegister kind = layout.kindOf(register);
      registers.add(
          Renewing.open(
              chip,
              register * blocksEach,
              blocksEach,
              processes,
              "base register",
              cells -> algorithmFor(kind, cells)));
    }
  }

  /** Returns the blocks that a bank needs, or refuses one past the limit. */
  public static int blocksFor(BankLayout layout, int blocksEach) {
    long blocks = (long) layout.size() * blocksEach;
    if (layout.size() > MAX_SIZE || blocks > Geometry.MAX_PAGES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the construction needs %,d base registers in %,d blocks, and flash has room for %,d registers: use fewer bits, a larger k, or the heap",
              layout.size(),
              blocks,
              MAX_SIZE));
    }
    return (int) blocks;
  }

  /** Returns a process's view. */
  public Bank viewOf(int process) {
    Objects.checkIndex(process, processes);
    return new Bank() {
      @Override
      public BigInteger readWide(int register) {
        return handle(register).readWide();
      }

      @Override
      public void writeWide(int register, BigInteger value) {
        layout.requireWritable(register, process, value);
        handle(register).writeWide(value);
      }

      /** Each register numbers its own writers first. */
      private Handle handle(int register) {
        return registers
            .get(register)
            .handle(Math.floorMod(process - layout.kindOf(register).firstWriter(), processes));
      }
    };
  }

  /** Returns the cells that all registers have taken, set or not. No write may be under way. */
  public long cellsTaken() {
    return registers.stream().mapToLong(Renewing::cellsTaken).sum();
  }

  private Renewable algorithmFor(BaseRegister kind, long cells) {
    return kind.writers() == 1 && kind.bits() <= MOST_TABULAR_BITS
        ? TabularRegister.of(kind.bits(), cells)
        : new HelpedRegister(kind.bits(), kind.writers(), processes - kind.writers(), cells);
  }
}
