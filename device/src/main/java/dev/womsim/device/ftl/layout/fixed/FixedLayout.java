package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Slots of one size, one after the other. */
public final class FixedLayout extends SlotLayout {
  public FixedLayout(Geometry geometry, int dataBytes) {
    super(geometry, dataBytes, 1);
  }

  @Override
  public int shape() {
    return dataBytes();
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new StoredFixedSlots(chip, this, shape());
  }

  @Override
  public Optional<Slots> counted(Chip chip, int writes, int bytes, boolean coded) {
    // Which units a rewrite needs, only its bytes can tell.
    return writes > 1 && chip.profile().rules().restrictions().programUnit() > 0
        ? Optional.empty()
        : Optional.of(new CountedFixedSlots(chip, this, writes, coded));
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
    return assumptions;
  }
}
