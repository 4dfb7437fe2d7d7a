package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sketch;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;

/**
 * Fixed slots with nothing in them. Each takes the chip's operations that a stored one would, but
 * of no bytes.
 */
public final class CountedFixedSlots extends FixedSlots {
  private static final byte[] NO_BYTES = {};

  private final CountedCells counted;
  private final int numbers;
  private int placedCells;

  /** Takes how many numbers the drive has for each of these slots. Its own is the first. */
  public CountedFixedSlots(Chip chip, SlotLayout layout, CountedCells counted, int numbers) {
    super(chip, layout);
    this.counted = counted;
    this.numbers = numbers;
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(counted.newSketch(), NO_BYTES);
  }

  @Override
  public boolean needsRecords() {
    return !span.isOnePage() || counted.wantsRecord();
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return counted.hasReprogrammedBytes();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    readPages(slot);
    counted.read(slot * numbers, into.cells());
  }

  /** Reads a slot's pages, whatever it holds. */
  public void readPages(int slot) {
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      chip.read(span.block(), page, 0, NO_BYTES, 0, 0);
    }
  }

  /** A rewrite of fewer programs than pages takes the last ones, where its spare bytes are. */
  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] sketch) {
    int programs = Sketch.programsOf(sketch);
    if (programs == 0) {
      return Rewrite.NEEDLESS;
    }
    span.locate(slot);
    programs = programs == Sketch.ALL_PAGES ? span.lastPage() + 1 - span.firstPage() : programs;
    int first = Math.max(span.firstPage(), span.lastPage() + 1 - programs);
    int ofLast = programs - (span.lastPage() - first);
    for (int page = first; page <= span.lastPage(); page++) {
      if (!budget.allowsRewrite(span.block(), page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    if (ofLast > budget.programsLeft(span.block(), span.lastPage())) {
      return Rewrite.FORBIDDEN;
    }
    counted.rewrite(slot * numbers, sketch);
    for (int i = 0; i < programs; i++) {
      int page = Math.min(first + i, span.lastPage());
      program(page);
      if (Sketch.reprograms(sketch)) {
        counted.reprogram(span.block(), page);
      }
    }
    return Rewrite.DONE;
  }

  /** Returns the cells that the slot which was placed last has programmed. */
  public int placedCells() {
    return placedCells;
  }

  @Override
  void place(int slot, byte[] cells, int key, long sequence, int flags) {
    span.locate(slot);
    budget.begin(span);
    placedCells = counted.place(key, cells);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (counted.isSketch(cells) || !leavesErased(page, cells)) {
        program(page);
      }
    }
  }

  /** Programs a slot's pages in a further pass. */
  void programOver(int slot) {
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      chip.program(span.block(), page, 0, NO_BYTES, 0, 0);
      counted.reprogram(span.block(), page);
    }
  }

  private void program(int page) {
    budget.spend(span.block(), page);
    chip.program(span.block(), page, 0, NO_BYTES, 0, 0);
  }

  /** Only the drive's own records come with cells, and much of theirs is erased. */
  private boolean leavesErased(int page, byte[] cells) {
    return span.end(page) <= Math.min(span.tagAt(), cells.length)
        && Polarity.isErased(cells, span.start(page), span.end(page) - span.start(page));
  }
}
