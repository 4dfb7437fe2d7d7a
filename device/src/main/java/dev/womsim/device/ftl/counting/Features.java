package dev.womsim.device.ftl.counting;

import static dev.womsim.device.ftl.counting.Sketch.get;
import static dev.womsim.device.ftl.counting.Sketch.put;

import java.util.Arrays;

/**
 * What is known of a write before its outcome, and how each outcome changes a sketch. A sample of
 * real cells and a counting drive both go through these steps, so the same features mean the same.
 */
final class Features {
  private static final int COMPRESSED_BYTES = 0;
  private static final int CHANGED_BYTES = 1;
  private static final int ZERO_BITS = 2;
  private static final int GENERATION = 3;
  private static final int ALL_COMPRESSED_BYTES = 4;

  /** The first version's compressed bytes, and all changes since. */
  private static final int LOGGED_BYTES = 5;

  /**
   * How far the slot is spread beyond its first version's size. It shows whether a code is used.
   */
  private static final int SPREAD = 6;

  /** The mean change, in thousandths of the room that the compressed page leaves. */
  private static final int CHANGES = 7;

  private static final int EARLIER_CHANGES = 8;
  private static final int IS_COPY = 9;
  static final int COUNT = 10;

  final int[] values = new int[COUNT];

  private final int pageSize;

  Features(int pageSize) {
    this.pageSize = pageSize;
  }

  /** Begins a write, of whose old slot nothing is known. */
  void ofWrite(int compressedBytes, int changedBytes, int zeroBits) {
    Arrays.fill(values, 0);
    values[COMPRESSED_BYTES] = compressedBytes;
    values[CHANGED_BYTES] = changedBytes;
    values[ZERO_BITS] = zeroBits;
  }

  /** Adds the slot that the write finds. */
  void over(byte[] old) {
    int changed = get(old, Sketch.ALL_CHANGED_BYTES) + values[CHANGED_BYTES];
    describe(old, changed, get(old, Sketch.GENERATION));
    values[ALL_COMPRESSED_BYTES] = get(old, Sketch.ALL_COMPRESSED_BYTES) + values[COMPRESSED_BYTES];
    values[LOGGED_BYTES] = get(old, Sketch.FIRST_COMPRESSED_BYTES) + changed;
  }

  /** Begins a copy by garbage collection. */
  void ofCopy(byte[] old) {
    ofWrite(get(old, Sketch.COMPRESSED_BYTES), 0, get(old, Sketch.ZERO_BITS));
    describe(old, get(old, Sketch.ALL_CHANGED_BYTES), get(old, Sketch.GENERATION) - 1);
    values[IS_COPY] = 1;
  }

  boolean isUnchanged() {
    return values[CHANGED_BYTES] == 0;
  }

  int generation() {
    return values[GENERATION];
  }

  static int generationIn(int[] row) {
    return row[GENERATION];
  }

  static int zeroBitsIn(int[] row) {
    return row[ZERO_BITS];
  }

  /** Makes the sketch of a fresh slot. The features are then those that its cells go by. */
  void place(byte[] sketch, int usedBytes) {
    int compressed = values[COMPRESSED_BYTES];
    put(sketch, Sketch.USED_BYTES, usedBytes);
    if (sketch.length == Sketch.LONG) {
      put(sketch, Sketch.COMPRESSED_BYTES, compressed);
      put(sketch, Sketch.ZERO_BITS, values[ZERO_BITS]);
      put(sketch, Sketch.GENERATION, 1);
      put(sketch, Sketch.ALL_COMPRESSED_BYTES, compressed);
      put(sketch, Sketch.ALL_CHANGED_BYTES, 0);
      put(sketch, Sketch.FIRST_COMPRESSED_BYTES, compressed);
      put(sketch, Sketch.EARLIER_CHANGES, values[values[IS_COPY] == 0 ? CHANGES : EARLIER_CHANGES]);
    }
    values[SPREAD] = usedBytes - compressed;
  }

  /** Adds the write to the sketch of its old slot. */
  void rewrite(byte[] sketch) {
    put(sketch, Sketch.COMPRESSED_BYTES, values[COMPRESSED_BYTES]);
    put(sketch, Sketch.ZERO_BITS, values[ZERO_BITS]);
    put(sketch, Sketch.GENERATION, values[GENERATION] + 1);
    put(sketch, Sketch.ALL_COMPRESSED_BYTES, values[ALL_COMPRESSED_BYTES]);
    put(
        sketch,
        Sketch.ALL_CHANGED_BYTES,
        get(sketch, Sketch.ALL_CHANGED_BYTES) + values[CHANGED_BYTES]);
  }

  /** Returns a row of a sample: these features, and then some outcomes. */
  int[] with(int... outcomes) {
    int[] row = Arrays.copyOf(values, COUNT + outcomes.length);
    System.arraycopy(outcomes, 0, row, COUNT, outcomes.length);
    return row;
  }

  private void describe(byte[] old, int changedBytes, int changes) {
    float room = Math.max(1, pageSize - values[COMPRESSED_BYTES]);
    values[GENERATION] = get(old, Sketch.GENERATION);
    values[SPREAD] = get(old, Sketch.USED_BYTES) - get(old, Sketch.FIRST_COMPRESSED_BYTES);
    values[CHANGES] = (int) (1000f * changedBytes / (Math.max(1, changes) * room));
    values[EARLIER_CHANGES] = get(old, Sketch.EARLIER_CHANGES);
  }
}
