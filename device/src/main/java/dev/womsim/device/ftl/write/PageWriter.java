package dev.womsim.device.ftl.write;

import dev.womsim.device.ftl.blocks.Allocator;
import dev.womsim.device.ftl.blocks.OpenBlock;
import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.map.TrimRecord;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts a key's finished cells into a fresh slot, and gets round blocks that go bad. */
public final class PageWriter {
  private final Chip chip;
  private final DriveState state;
  private final Allocator allocator;
  private final Supplier<FlashException> readOnly;
  private final @Nullable SlotWriter secondWrites;
  private final boolean tagsUndoable;
  private final PlainSlot records;
  private final byte[] label;
  private final byte[] trims;
  private final byte[] recordCells;
  private final byte[] erasedCells;

  /** Takes whether only a tag can make a tear undoable, and what to throw when no slot is left. */
  public PageWriter(
      Chip chip,
      DriveState state,
      Allocator allocator,
      boolean tagsUndoable,
      Supplier<FlashException> readOnly) {
    this.tagsUndoable = tagsUndoable;
    int pageSize = chip.geometry().pageSize();
    this.chip = chip;
    this.state = state;
    this.allocator = allocator;
    this.readOnly = readOnly;
    this.secondWrites = state.slots.secondWrites().orElse(null);
    this.records = new PlainSlot(pageSize, state.layout.schemeDataBytes());
    this.label = state.label.toPage(pageSize);
    this.trims = new byte[pageSize];
    this.recordCells = state.layout.newCells();
    this.erasedCells = state.slots.newBuffer().cells();
    Arrays.fill(erasedCells, Polarity.ERASED);
  }

  public void place(int key, byte[] cells, int stream) {
    place(key, cells, stream, 0);
  }

  /** Places a page whose old slot is untouched, so that a tear can be undone under any scheme. */
  public void placeUndoably(int key, byte[] cells, int stream) {
    place(key, cells, stream, undoably());
  }

  /** Does so by {@linkplain Slots#copyBack copy-back}. */
  void copyBack(int key, byte[] cells, int from, int stream) {
    place(key, cells, from, stream, undoably());
  }

  private int undoably() {
    return tagsUndoable && state.guarded ? Tag.UNDOABLE : 0;
  }

  /** Places a page of the label's. */
  void placeLabel(byte[] page, int stream) {
    records.write(page, 0, recordCells);
    place(Keys.LABEL, recordCells, stream);
  }

  /** Places a page on invalid ones, where the layout has that, and tells whether it did. */
  public boolean placeOnInvalid(int key, byte[] cells) {
    if (secondWrites == null) {
      return false;
    }
    int slot = secondWrites.next(cells);
    if (slot == SlotWriter.NONE) {
      return false;
    }
    allocator.validate(slot);
    return programs(secondWrites, slot, key, cells, SlotMap.NONE, 0);
  }

  /** Places a page in a block's further pass, unless that has ended. */
  public boolean placeIn(OpenBlock further, int key, byte[] cells) {
    int slot = allocator.takeFurther(further, cells);
    if (slot != SlotWriter.NONE && !programs(further.cursor(), slot, key, cells, SlotMap.NONE, 0)) {
      // At once, since a failed slot can pass for a torn one only while no other key's is newer.
      place(key, cells, further.stream(), 0);
    }
    return slot != SlotWriter.NONE;
  }

  /** Programs all that a write buffer holds. */
  public void drain() {
    while (true) {
      try {
        state.slots.drain();
        return;
      } catch (BadBlockException e) {
        retire(e.block());
      }
    }
  }

  /** A record speaks of all writes before it, so no other stream's buffer may lose one. */
  void drainOtherStreams() {
    if (allocator.hasStreams()) {
      drain();
    }
  }

  /** A trim record is made anew each time: it must be true as of its new sequence number. */
  public void placeRecord(int key, int stream) {
    drainOtherStreams();
    if (!state.slots.needsRecords()) {
      place(key, erasedCells, stream);
      return;
    }
    if (key != Keys.LABEL) {
      TrimRecord.write(state.keys, state.keys.groupOf(key), state.map, trims);
    }
    records.write(key == Keys.LABEL ? label : trims, 0, recordCells);
    place(key, recordCells, stream);
  }

  /** Places a tag alone, which says that a page's contents are gone and outranks older copies. */
  public void placeLoss(int key, int stream) {
    place(key, erasedCells, stream, Tag.LOST);
  }

  /** Gives a key another slot, or {@link SlotMap#NONE}. */
  public void remap(int key, int slot, boolean lost) {
    int old = state.map.put(key, slot);
    if (old != SlotMap.NONE) {
      allocator.invalidate(old);
    }
    if (lost || !state.lost.isEmpty()) {
      state.lost.set(key, lost);
      state.unmarked.clear(key);
    }
  }

  public void retire(int block) {
    allocator.retire(block);
    chip.markBad(block);
    state.slots.rescue(block, this::rescue);
  }

  /** No copy may go while the one that outdates it is only in a buffer. */
  public void erase(int block) {
    drain();
    if (state.retired.get(block)) {
      return;
    }
    try {
      state.sealSlot = SlotMap.NONE;
      chip.erase(block);
      state.parity.erase(block);
      allocator.addErased(block);
    } catch (BadBlockException e) {
      retire(block);
    }
  }

  /** Erases blocks that have no valid slot, which takes no placing, while a condition holds. */
  public void eraseEmptyBlocksWhile(BooleanSupplier wanted) {
    for (int block = 0; wanted.getAsBoolean(); ) {
      block = allocator.takeEmpty(block);
      if (block == Allocator.NONE) {
        return;
      }
      erase(block);
    }
  }

  public void requireWritable() {
    if (allocator.isExhausted()) {
      throw readOnly.get();
    }
  }

  /** Moves a slot that never reached its block, before an older copy can be erased. */
  private void rescue(int slot) {
    int key = state.map.keyIn(slot);
    if (key != SlotMap.NONE) {
      SlotBuffer held = state.slots.newBuffer();
      state.slots.read(slot, held);
      int stream = allocator.latestStream();
      if (state.keys.isPage(key)) {
        place(key, held.cells(), stream, state.lost.get(key) ? Tag.LOST : 0);
      } else {
        // Another record may be on its way.
        byte[] waiting = recordCells.clone();
        placeRecord(key, stream);
        System.arraycopy(waiting, 0, recordCells, 0, waiting.length);
      }
    }
  }

  private void place(int key, byte[] cells, int stream, int flags) {
    place(key, cells, SlotMap.NONE, stream, flags);
  }

  /** Takes a slot to copy back in place of the data bytes, or none. */
  private void place(int key, byte[] cells, int from, int stream, int flags) {
    while (true) {
      // Not for a trim, whose pages must stay until its record stands.
      if (!allocator.hasSlot() && !state.keys.isTrimRecord(key)) {
        eraseEmptyBlocksWhile(() -> !allocator.hasSlot());
      }
      OpenBlock block = allocator.blockFor(stream, cells);
      if (block == null) {
        throw readOnly.get();
      }
      if (programs(block.cursor(), allocator.take(block, cells), key, cells, from, flags)) {
        return;
      }
    }
  }

  private boolean programs(
      SlotWriter writer, int slot, int key, byte[] cells, int from, int flags) {
    try {
      if (from == SlotMap.NONE) {
        writer.program(slot, cells, key, state.nextSequence++, flags);
      } else {
        state.slots.copyBack(from, slot, cells, key, state.nextSequence++, flags);
      }
      state.parity.toggle(state.layout.blockOf(slot), slot, key, state.nextSequence - 1);
      state.sealed = false;
      state.sealSlot = SlotMap.NONE;
      state.undoableSlot = flags == Tag.UNDOABLE ? slot : SlotMap.NONE;
      remap(key, slot, flags == Tag.LOST);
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
