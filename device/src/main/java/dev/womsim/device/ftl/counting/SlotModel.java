package dev.womsim.device.ftl.counting;

import java.util.SplittableRandom;

/** Does to sketches what a codec and the cells would do to slots, by drawing from distributions. */
public final class SlotModel {
  /** What {@link #furtherWrite} gives for a failure. */
  public static final int FAILS = -1;

  private final Distributions of;
  private final SplittableRandom random;

  /** Garbage collection copies slots while a write is in hand, so each has features of its own. */
  private final Features write;

  private final Features copy;
  private final int[] further = new int[2];

  public SlotModel(Distributions distributions, long seed) {
    this.of = distributions;
    this.random = new SplittableRandom(seed);
    this.write = new Features(of.pageSize);
    this.copy = new Features(of.pageSize);
  }

  public Distributions distributions() {
    return of;
  }

  /** Begins a write. */
  public void prepare(int compressedBytes, int changedBytes, int zeroBits) {
    write.ofWrite(compressedBytes, changedBytes, zeroBits);
  }

  /** Tries it in the sketch of its old slot, and tells whether it fits. */
  public boolean rewrite(byte[] sketch) {
    if (sketch.length < Sketch.LONG) {
      return false;
    }
    write.over(sketch);
    if (of.skipsUnchanged && write.isUnchanged()) {
      Sketch.put(sketch, Sketch.PROGRAMS, 0);
      return true;
    }
    if (of.rewrites.isEmpty()
        || write.generation() > of.mostGenerations
        || of.staysInPlace.draw(write.values, random) == 0) {
      return false;
    }
    int row = of.rewrites.drawRow(write.values, random);
    Sketch.put(sketch, Sketch.CELLS, Math.max(0, of.rewrites.outcomeOf(row, write.values)));
    Sketch.put(sketch, Sketch.PROGRAMS, of.rewrites.besideOutcomeOf(row));
    write.rewrite(sketch);
    return true;
  }

  /** Makes the sketch of a fresh slot for it. */
  public void place(byte[] sketch) {
    if (sketch.length > 0) {
      place(write, sketch);
    }
  }

  /** Does what garbage collection does. A slot that is never rewritten is copied as it is. */
  public void renew(byte[] sketch) {
    if (sketch.length == Sketch.LONG) {
      copy.ofCopy(sketch);
      place(copy, sketch);
    }
  }

  /** Returns the cells of a write onto invalid ones, or {@link #FAILS}. */
  public int furtherWrite(int feature, int other) {
    if (of.furtherWrites.isEmpty()) {
      return FAILS;
    }
    further[0] = feature;
    further[1] = other;
    int row = of.furtherWrites.drawRow(further, random);
    return of.furtherWrites.outcomeOf(row, further) <= 0
        ? FAILS
        : of.furtherWrites.besideOutcomeOf(row);
  }

  private void place(Features features, byte[] sketch) {
    features.place(sketch, Math.max(0, of.usedBytes.draw(features.values, random)));
    Sketch.put(sketch, Sketch.CELLS, Math.max(0, of.placedCells.draw(features.values, random)));
  }
}
