package dev.womsim.registers.memory;

import dev.womsim.device.nand.BlockCells;

/** Cells of a chip, which counts each set as a program, and as wear. */
record FlashMemory(BlockCells block) implements Memory {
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
    block.program(cell);
  }
}
