package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * Moves a slot between the chip and a codec's array.
 *
 * <p>It works on the slot's <em>span</em>: its data bytes, then the rest of its last page, spare
 * area included. So each page takes one operation, pages go in ascending order, and the tag, which
 * makes a slot count, is programmed last. A page in which nothing changes is not programmed.
 */
final class SlotIo {
  private final Chip chip;
  private final SlotLayout layout;
  private final int pageSize;
  private final Tag tag = new Tag();
  private final byte[] found;
  private final byte[] wanted;

  // Where the slot in hand lies.
  private int block;
  private int firstPage;
  private int firstColumn;
  private int lastPage;
  private int spare;

  SlotIo(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.pageSize = layout.geometry().pageSize();
    this.found = new byte[layout.dataBytes() + layout.geometry().rawPageSize()];
    this.wanted = new byte[found.length];
  }

  void read(int slot, byte[] cells) {
    locate(slot);
    for (int page = firstPage; page <= lastPage; page++) {
      chip.read(block, page, column(page), found, start(page), end(page) - start(page));
    }
    System.arraycopy(found, 0, cells, 0, layout.dataBytes());
    System.arraycopy(found, spare + Tag.SIZE, cells, layout.dataBytes(), layout.spareBytes());
  }

  /** Tells whether nothing was programmed into the slot that was read last. */
  boolean wasErased() {
    return Polarity.isErased(found, 0, end(lastPage));
  }

  /** Programs the slot that was read last. Tells whether any cell changed. */
  boolean rewrite(byte[] cells) {
    overlay(cells);
    return programChanges();
  }

  /** Programs an erased slot, after which its block has only erased ones. */
  void place(int slot, byte[] cells, int key, long sequence) {
    locate(slot);
    Arrays.fill(found, 0, end(lastPage), Polarity.ERASED);
    overlay(cells);
    tag.write(key, sequence, layout.dataBytes(), wanted, spare);
    programChanges();
  }

  /** Names the place of the slot that was used last. */
  String position() {
    return "block " + block + ", page " + firstPage;
  }

  private void overlay(byte[] cells) {
    int data = layout.dataBytes();
    System.arraycopy(cells, 0, wanted, 0, data);
    System.arraycopy(found, data, wanted, data, spare + Tag.SIZE - data);
    System.arraycopy(cells, data, wanted, spare + Tag.SIZE, layout.spareBytes());
  }

  private boolean programChanges() {
    boolean changed = false;
    for (int page = firstPage; page <= lastPage; page++) {
      int start = start(page);
      int end = end(page);
      if (!Arrays.equals(found, start, end, wanted, start, end)) {
        chip.program(block, page, column(page), wanted, start, end - start);
        changed = true;
      }
    }
    return changed;
  }

  private void locate(int slot) {
    long start = layout.startOf(slot);
    block = layout.blockOf(slot);
    firstPage = (int) (start / pageSize);
    firstColumn = (int) (start % pageSize);
    lastPage = layout.lastPageOf(slot);
    spare = (lastPage - firstPage + 1) * pageSize - firstColumn;
  }

  private int column(int page) {
    return page == firstPage ? firstColumn : 0;
  }

  /** Returns where a page's part of the span begins. */
  private int start(int page) {
    return page == firstPage ? 0 : (page - firstPage) * pageSize - firstColumn;
  }

  private int end(int page) {
    return page == lastPage ? spare + layout.geometry().spareSize() : start(page + 1);
  }
}
