package dev.womsim.device.ftl;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Puts a key's contents into a fresh slot, and gets round blocks that go bad. */
final class Placer {
  private final Chip chip;
  private final DriveState state;
  private final Allocator allocator;
  private final SlotIo io;
  private final PageCodec records;
  private final byte[] label;
  private final byte[] record;
  private final byte[] recordCells;
  private final byte[] cells;

  Placer(Chip chip, DriveState state, Allocator allocator) {
    int pageSize = chip.geometry().pageSize();
    this.chip = chip;
    this.state = state;
    this.allocator = allocator;
    this.io = state.io;
    this.records = new PlainCodec(pageSize, state.layout.dataBytes());
    this.label = state.label.toPage(pageSize);
    this.record = new byte[pageSize];
    this.recordCells = state.layout.newSlot();
    this.cells = state.newSlot();
  }

  void place(int key, PageCodec prepared) {
    Arrays.fill(cells, Polarity.ERASED);
    prepared.place(cells);
    program(key, cells, false);
  }

  /** Places what a codec has made of a page already. */
  void placeCells(int key, byte[] made) {
    program(key, made, false);
  }

  /** Places a page on invalid ones, where the layout has that, and tells whether it did. */
  boolean placeOnInvalid(int key, PageCodec prepared) {
    if (state.layout.kind() != SlotLayout.Kind.REUSED) {
      return false;
    }
    Arrays.fill(cells, Polarity.ERASED);
    prepared.place(cells);
    int slot = allocator.takeReused(cells);
    return slot != Allocator.NONE && programs(slot, key, cells, false);
  }

  /** A trim record is made anew each time: it must be true as of its new sequence number. */
  void placeRecord(int key) {
    // Of a slot that is only counted, the contents tell no more than the room that it takes.
    if (!state.keepsContents() && state.layout.isOnePage()) {
      program(key, cells, false);
      return;
    }
    if (key == Keys.LABEL) {
      records.prepare(label);
    } else {
      TrimRecord.write(state.keys, state.keys.groupOf(key), state.map, record);
      records.prepare(record);
    }
    Arrays.fill(recordCells, Polarity.ERASED);
    records.place(recordCells);
    program(key, recordCells, false);
  }

  /** Places a tag alone, which says that a page's contents are gone and outranks older copies. */
  void placeLoss(int key) {
    Arrays.fill(cells, Polarity.ERASED);
    program(key, cells, true);
  }

  /** Gives a key another slot, or {@link SlotMap#NONE}. */
  void remap(int key, int slot, boolean lost) {
    int old = state.map.put(key, slot);
    if (old != SlotMap.NONE) {
      allocator.invalidate(old);
    }
    if (lost || !state.lost.isEmpty()) {
      state.lost.set(key, lost);
      state.unmarked.clear(key);
    }
  }

  void retire(int block) {
    allocator.retire(block);
    chip.markBad(block);
  }

  void erase(int block) {
    try {
      chip.erase(block);
      allocator.addErased(block);
    } catch (BadBlockException e) {
      retire(block);
    }
  }

  /** Erases blocks that have no valid slot, which takes no placing, while a condition holds. */
  void eraseEmptyBlocksWhile(BooleanSupplier wanted) {
    for (int block = 0; wanted.getAsBoolean(); ) {
      block = allocator.takeEmpty(block);
      if (block == Allocator.NONE) {
        return;
      }
      erase(block);
    }
  }

  private void program(int key, byte[] made, boolean lost) {
    while (true) {
      // Not for a trim, whose pages must stay until its record stands.
      if (!allocator.hasSlot() && !state.keys.isTrimRecord(key)) {
        eraseEmptyBlocksWhile(() -> !allocator.hasSlot());
      }
      int slot = allocator.take(made);
      if (slot == Allocator.NONE) {
        throw new ReadOnlyException(allocator.retiredBlocks());
      }
      if (programs(slot, key, made, lost)) {
        return;
      }
    }
  }

  private boolean programs(int slot, int key, byte[] made, boolean lost) {
    try {
      io.place(slot, made, key, state.nextSequence++, lost);
      remap(key, slot, lost);
      return true;
    } catch (BadBlockException e) {
      allocator.invalidate(slot);
      retire(e.block());
    } catch (ProgramRefusedException e) {
      // A bit of the erased slot has flipped. Any other refusal is a fault of the drive.
      if (e.bit() == ProgramRefusedException.NO_BIT) {
        throw e;
      }
      allocator.invalidate(slot);
    }
    return false;
  }
}
