package dev.womsim.device.ftl.counting;

import java.util.ArrayList;
import java.util.List;

/** What a scheme has done with real cells. It follows one slot at a time. */
public final class Sample {
  /** The column of a row's outcome. */
  static final int OUTCOME = Features.COUNT;

  /** So many like rows are more than a distribution takes for chance. */
  private static final int COPIES = 8;

  final int pageSize;

  // Rows, by their outcome: the used bytes and the cells of a fresh slot; whether a write stays in
  // place; and the cells and programs of one that does.
  final List<int[]> lengths = new ArrayList<>();
  final List<int[]> placings = new ArrayList<>();
  final List<int[]> tries = new ArrayList<>();
  final List<int[]> rewrites = new ArrayList<>();

  final List<int[]> furtherWrites = new ArrayList<>();

  /** Whether a write that changes nothing programs nothing. */
  boolean skipsUnchanged;

  // The cells of a record that is all erased or all zeros, with its tag, and scrambled if slots
  // are.
  int erasedRecordCells;
  int zeroedRecordCells;

  private final boolean expectsTrims;
  private final Features features;
  private final byte[] sketch = new byte[Sketch.LONG];

  public Sample(int pageSize, boolean expectsTrims) {
    this.expectsTrims = expectsTrims;
    this.pageSize = pageSize;
    this.features = new Features(pageSize);
  }

  /**
   * Returns the sample of a scheme whose slots all take so many writes and bytes.
   *
   * @param coded whether a rewrite changes programmed bytes
   */
  public static Sample ofAlike(int pageSize, int writes, int bytes, boolean coded) {
    Sample sample = new Sample(pageSize, false);
    for (int write = 0; write <= COPIES * writes; write++) {
      sample.write(0, 0, 0);
      if (write > 0 && writes > 1) {
        sample.findsOldSlot();
      }
      if (write % writes != 0) {
        sample.staysInPlace(0, Sketch.ALL_PAGES, coded);
        continue;
      }
      if (write > 0 && writes > 1) {
        sample.doesNotFit();
      }
      sample.isPlaced(bytes, 0);
    }
    return sample;
  }

  /** Tells whether the drive will have records of trims among its pages. */
  public boolean expectsTrims() {
    return expectsTrims;
  }

  /** Begins a write. What becomes of it follows. */
  public void write(int compressedBytes, int changedBytes, int zeroBits) {
    features.ofWrite(compressedBytes, changedBytes, zeroBits);
  }

  /** Begins a copy of the slot by garbage collection. */
  public void copy() {
    features.ofCopy(sketch);
  }

  /** Tells that the codec gets to see the old slot. */
  public void findsOldSlot() {
    features.over(sketch);
  }

  public void staysInPlace(int cells, int programs, boolean reprograms) {
    if (programs == 0 && features.isUnchanged()) {
      skipsUnchanged = true;
      return;
    }
    tries.add(features.with(1));
    rewrites.add(features.with(cells, reprograms ? -programs : programs));
    features.rewrite(sketch);
  }

  public void doesNotFit() {
    tries.add(features.with(0));
  }

  public void isPlaced(int usedBytes, int cells) {
    lengths.add(features.with(usedBytes));
    features.place(sketch, usedBytes);
    placings.add(features.with(cells));
  }

  /**
   * Adds a try at writing onto invalid cells. Its layout chooses two features, and the unit of the
   * cells.
   */
  public void addFurtherWrite(int feature, int other, boolean succeeds, int cells) {
    furtherWrites.add(new int[] {feature, other, succeeds ? 1 : 0, cells});
  }

  public void addRecords(int erasedCells, int zeroedCells) {
    erasedRecordCells = erasedCells;
    zeroedRecordCells = zeroedCells;
  }

  public double meanUsedBytes() {
    return lengths.stream().mapToInt(row -> row[OUTCOME]).average().orElseThrow();
  }

  public int furtherWrites() {
    return furtherWrites.size();
  }

  /** Returns the share of those that succeeded, or NaN. */
  public double furtherSuccess() {
    return furtherWrites.stream().mapToInt(row -> row[2]).average().orElse(Double.NaN);
  }
}
