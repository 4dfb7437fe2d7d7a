package dev.womsim.device.ftl.counting;

import java.util.List;

/** Holds a model against real cells, on histories that it was not made from. */
public final class CrossCheck {
  /** In a history, in place of a write: garbage collection moves the page. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final int[] COPY = {};

  /** The runs of the model on each history, whose mean has little noise of its own. */
  private static final int RUNS = 4;

  private final SlotModel model;
  private final int mostPrograms;
  private final byte[] sketch = new byte[Sketch.LONG];

  private int histories;
  private long writes;
  private double real;
  private double drawn;
  private double squares;

  /** Takes the programs that the chip allows a page. */
  public CrossCheck(SlotModel model, int mostPrograms) {
    this.model = model;
    this.mostPrograms = mostPrograms;
  }

  /**
   * Takes the three sizes of each write to a page, and the slots that real cells needed for them.
   */
  public void add(List<int[]> history, int slots) {
    double mean = 0;
    for (int run = 0; run < RUNS; run++) {
      mean += (double) slotsFor(history) / RUNS;
    }
    histories++;
    writes += history.stream().filter(sizes -> sizes.length > 0).count();
    real += slots;
    drawn += mean;
    squares += (slots - mean) * (slots - mean);
  }

  /** Returns the share of the overwrites that needed a fresh slot with real cells. */
  public double realMoves() {
    return (real - histories) / (double) (writes - histories);
  }

  public double drawnMoves() {
    return (drawn - histories) / (double) (writes - histories);
  }

  /** Returns how far the model is from the real slots, as a share of those. */
  public double difference() {
    return Math.abs(real - drawn) / real;
  }

  /** Returns the standard error of that. */
  public double error() {
    return Math.sqrt(Math.max(0, squares - (real - drawn) * (real - drawn) / histories)) / real;
  }

  private int slotsFor(List<int[]> history) {
    int slots = 0;
    int programs = 0;
    for (int[] sizes : history) {
      if (sizes.length == 0) {
        model.renew(sketch);
        programs = 1;
        continue;
      }
      model.prepare(sizes[0], sizes[1], sizes[2]);
      if (slots > 0 && model.rewrite(sketch) && programs < mostPrograms) {
        programs += Math.min(1, Sketch.programsOf(sketch));
      } else {
        model.place(sketch);
        slots++;
        programs = 1;
      }
    }
    return slots;
  }
}
