package dev.womsim.device.view;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.wear.CellWear;
import java.util.Optional;

/**
 * Passes every call on to another chip. Calls that reach its cells or counts lie between {@link
 * #enter} and {@link #leave}, which take no lambda, since one would be allocated for each page.
 */
public abstract class ForwardingChip implements Chip {
  protected final Chip chip;

  protected ForwardingChip(Chip chip) {
    this.chip = chip;
  }

  protected void enter() {}

  protected void leave() {}

  /** Returns the number of a block, or throws if this view does not have that block. */
  protected int own(int block) {
    return block;
  }

  @Override
  public Profile profile() {
    return chip.profile();
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    enter();
    try {
      chip.read(own(block), page, column, into, offset, length);
    } finally {
      leave();
    }
  }

  @Override
  public void read(
      int block,
      int page,
      int column,
      byte[] into,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    enter();
    try {
      chip.read(own(block), page, column, into, offset, length, tail, tailLength);
    } finally {
      leave();
    }
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    enter();
    try {
      chip.program(own(block), page, column, from, offset, length);
    } finally {
      leave();
    }
  }

  @Override
  public void program(
      int block,
      int page,
      int column,
      byte[] from,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    enter();
    try {
      chip.program(own(block), page, column, from, offset, length, tail, tailLength);
    } finally {
      leave();
    }
  }

  @Override
  public void erase(int block) {
    enter();
    try {
      chip.erase(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public void together(Runnable programs) {
    enter();
    try {
      chip.together(programs);
    } finally {
      leave();
    }
  }

  @Override
  public boolean isBlank(int block) {
    enter();
    try {
      return chip.isBlank(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public boolean isBad(int block) {
    enter();
    try {
      return chip.isBad(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public void markBad(int block) {
    enter();
    try {
      chip.markBad(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public BlockCells cellsOf(int block) {
    enter();
    try {
      return chip.cellsOf(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public Counts counts() {
    enter();
    try {
      return chip.counts();
    } finally {
      leave();
    }
  }

  @Override
  public long blockWear(int block) {
    enter();
    try {
      return chip.blockWear(own(block));
    } finally {
      leave();
    }
  }

  @Override
  public CellWear cellWear() {
    return chip.cellWear();
  }

  @Override
  public Optional<Age> age() {
    return chip.age();
  }

  @Override
  public Injector injector() {
    return chip.injector();
  }

  @Override
  public int formatVersion() {
    return chip.formatVersion();
  }

  @Override
  public int markColumn() {
    return chip.markColumn();
  }

  @Override
  public boolean isWritable() {
    return chip.isWritable();
  }

  @Override
  public Chip unwrapped() {
    return chip.unwrapped();
  }

  @Override
  public void sync() {
    chip.sync();
  }

  @Override
  public void close() {
    chip.close();
  }
}
