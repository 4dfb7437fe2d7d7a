package dev.womsim.registers.memory;

import dev.womsim.device.nand.BlockCells;
import java.util.Arrays;

/** Cells of a chip, which counts the programs. As a driver would, it leaves a set cell alone. */
record FlashMemory(BlockCells block, int cellsPerPage) implements Memory {
  @Override
  public long cells() {
    return block.count();
  }

  @Override
  public boolean read(long cell) {
    return block.isProgrammed(cell);
  }

  @Override
  public void set(long cell) {
    if (!block.isProgrammed(cell)) {
      block.program(cell);
    }
  }

  @Override
  public void setAll(long... cells) {
    long[] clear =
        Arrays.stream(cells).filter(cell -> !block.isProgrammed(cell)).sorted().toArray();
    for (int from = 0, to = 0; from < clear.length; from = to) {
      while (to < clear.length && clear[to] / cellsPerPage == clear[from] / cellsPerPage) {
        to++;
      }
      block.program(Arrays.copyOfRange(clear, from, to));
    }
  }
}
