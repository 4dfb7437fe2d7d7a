package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Slots of one size, one after the other. */
public class FixedLayout extends SlotLayout {
  /** What is done to a slot's cells, so that all wear alike. */
  public record Spreading(boolean scrambles, boolean rotates) {
    public static final Spreading NONE = new Spreading(false, false);
  }

  private final Spreading spreading;

  public FixedLayout(Geometry geometry, int dataBytes) {
    this(geometry, dataBytes, Spreading.NONE);
  }

  public FixedLayout(Geometry geometry, int dataBytes, Spreading spreading) {
    this(geometry, dataBytes, spreading, ParitySizes.NONE);
  }

  FixedLayout(Geometry geometry, int dataBytes, Spreading spreading, ParitySizes parity) {
    super(geometry, dataBytes, 1, parity);
    this.spreading = spreading;
  }

  @Override
  public int shape() {
    return dataBytes() | (spreading.scrambles() ? Tag.SCRAMBLED : 0);
  }

  @Override
  public StoredSlots stored(Chip chip) {
    StoredFixedSlots fixed = new StoredFixedSlots(chip, this, shape());
    StoredSlots slots = corrected(spreading.rotates() ? new RotatedSlots(fixed) : fixed, chip);
    return spreading.scrambles() ? new ScrambledSlots(slots, schemeDataBytes()) : slots;
  }

  /**
   * Adds the parity that the slots keep themselves. It lies below the scrambler, and above the
   * rotation.
   */
  StoredSlots corrected(StoredSlots slots, Chip chip) {
    return slots;
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedFixedSlots(chip, this, cells, 1);
  }

  @Override
  public int mostDataBytes() {
    return MAX_DATA_BYTES;
  }

  @Override
  public String limits() {
    return "a slot can have from one page to one block of "
        + geometry().pagesPerBlock()
        + " pages; use more pages a block or a smaller code";
  }

  @Override
  public List<String> assumptions(String scheme) {
    List<String> assumptions = new ArrayList<>();
    if (isInline()) {
      assumptions.add(
          "With no spare area, a page's tag and checksums take "
              + (stride() - dataBytes())
              + " bytes among the data, so most writes take two programs.");
    }
    double unusedShare = 1 - (double) sureSlots() * stride() / (double) blockBytes();
    if (unusedShare > 0) {
      assumptions.add(
          String.format(
              Locale.ROOT,
              "A block holds %d whole pages of %s, which leaves %.1f%% of it unused.",
              sureSlots(),
              scheme,
              100 * unusedShare));
    }
    if (spreading.rotates()) {
      assumptions.add(
          "Slots that are written in place are rotated, each by another amount, so that the front of a page wears no faster than the rest.");
    }
    return assumptions;
  }
}
