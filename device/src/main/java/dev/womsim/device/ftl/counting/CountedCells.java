package dev.womsim.device.ftl.counting;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.nand.Chip;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Stands in for the cells of a counting drive. It keeps the sketch of each logical page, and adds
 * up an estimate of what the drive's programs do to cells.
 *
 * <p>The drive's own records come with real bytes, or else with a sketch that is all erased.
 */
public final class CountedCells {
  private static final int CHUNK_BITS = 12;

  /** A trim record takes long to make, so where only its cells matter, one in so many is. */
  private static final int RECORDS_A_SAMPLE = 64;

  private final Chip chip;
  private final Keys keys;
  private final SlotModel model;
  private final int sketchBytes;
  private final int pagesPerBlock;
  private final byte[][] sketches;

  /** The pages that have been reprogrammed, and their block's erases by then. */
  private final BitSet reprogrammed = new BitSet();

  private final long[] erases;

  private IntUnaryOperator keyInSlot = slot -> Keys.LABEL;
  private long alikeSlots;
  private long programmed;
  private long reprogrammedCycles;
  private boolean hasReprogrammed;
  private int records;
  private int recordCells;

  public CountedCells(Chip chip, Keys keys, SlotModel model) {
    this.chip = chip;
    this.keys = keys;
    this.model = model;
    this.sketchBytes = model.distributions().sketchBytes;
    this.pagesPerBlock = chip.geometry().pagesPerBlock();
    this.sketches = new byte[sketchBytes == 0 ? 0 : (keys.count() >> CHUNK_BITS) + 1][0];
    this.erases = new long[chip.profile().ageing().hasErrors() ? chip.geometry().blocks() : 0];
  }

  /** Takes the drive's map, which gives the key of a valid slot. */
  public void follow(IntUnaryOperator map) {
    keyInSlot = map;
  }

  public SlotModel model() {
    return model;
  }

  public byte[] newSketch() {
    return new byte[sketchBytes];
  }

  public boolean isSketch(byte[] cells) {
    return cells.length == sketchBytes;
  }

  /** Tells whether the next of the drive's records should come with its bytes. */
  public boolean wantsRecord() {
    return records % RECORDS_A_SAMPLE < 2;
  }

  public int usedBytes(byte[] sketch) {
    return sketchBytes == 0
        ? model.distributions().leastUsedBytes()
        : Math.max(0, Sketch.get(sketch, Sketch.USED_BYTES));
  }

  public void read(int slot, byte[] sketch) {
    if (sketchBytes > 0) {
      int key = keyInSlot.applyAsInt(slot);
      System.arraycopy(sketches[key >> CHUNK_BITS], offsetOf(key), sketch, 0, sketchBytes);
    }
  }

  /** Notes that erased cells have taken a key's slot, and returns how many were programmed. */
  public int place(int key, byte[] cells) {
    if (!keys.isPage(key)) {
      records++;
      recordCells =
          isSketch(cells) ? recordCells : model.distributions().recordCells(zeroBitsOf(cells));
      programmed += recordCells;
      return recordCells;
    }
    if (sketchBytes == 0) {
      alikeSlots++;
      return 0;
    }
    int own = Sketch.get(cells, Sketch.CELLS);
    placeOver(key, cells, own);
    return own;
  }

  /** Notes that a page's slot has been written by programming so many cells. */
  public void placeOver(int key, byte[] sketch, int cells) {
    programmed += cells;
    if (sketchBytes > 0) {
      if (sketches[key >> CHUNK_BITS].length == 0) {
        sketches[key >> CHUNK_BITS] = new byte[sketchBytes << CHUNK_BITS];
      }
      System.arraycopy(sketch, 0, sketches[key >> CHUNK_BITS], offsetOf(key), sketchBytes);
    }
  }

  public void rewrite(int slot, byte[] sketch) {
    placeOver(keyInSlot.applyAsInt(slot), sketch, Sketch.get(sketch, Sketch.CELLS));
  }

  /** Notes that programmed bytes of a page have been programmed again. */
  public void reprogram(int block, int page) {
    hasReprogrammed = true;
    if (erases.length == 0) {
      return;
    }
    int first = block * pagesPerBlock;
    if (erases[block] != chip.blockWear(block)) {
      erases[block] = chip.blockWear(block);
      reprogrammed.clear(first, first + pagesPerBlock);
    }
    reprogrammedCycles += reprogrammed.get(first + page) ? 0 : 1;
    reprogrammed.set(first + page);
  }

  public boolean hasReprogrammedBytes() {
    return hasReprogrammed;
  }

  /**
   * Returns the cycles of all pages in which that happened. Only a chip with errors counts them.
   */
  public long reprogrammedCycles() {
    return reprogrammedCycles;
  }

  public long programmed() {
    return programmed + Math.round((double) alikeSlots * model.distributions().meanCells);
  }

  private static int zeroBitsOf(byte[] cells) {
    return cells.length * Byte.SIZE - BitSet.valueOf(cells).cardinality();
  }

  private int offsetOf(int key) {
    return (key & ((1 << CHUNK_BITS) - 1)) * sketchBytes;
  }
}
