package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fixed slots under a code, whose blocks are written again over their old cells once their valid
 * slots have moved out. Each place has a slot for each pass, with a tag and a checksum of its own.
 */
public final class RecodedLayout extends SlotLayout {
  public static final int SHAPE = Tag.VARIANT;

  private static final int MOST_PASSES = 16;

  private final Recoder recoder;
  private final int codePasses;

  /** Takes the writes that the code is sure of. */
  public RecodedLayout(Geometry geometry, int dataBytes, Recoder recoder, int codePasses) {
    super(
        geometry,
        dataBytes,
        Math.max(
            1,
            Math.min(
                MOST_PASSES,
                RecodedSlots.entriesPerPage(geometry) * (dataBytes / geometry.pageSize()))));
    this.recoder = recoder;
    this.codePasses = codePasses;
  }

  @Override
  public int shape() {
    return SHAPE | dataBytes();
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new RecodedSlots(chip, this, places(), recoder, passesOn(chip.profile()));
  }

  @Override
  public Optional<String> obstacleOn(Profile chip) {
    return super.obstacleOn(chip)
        .or(() -> passesOn(chip) > 1 ? Optional.empty() : Optional.of(NO_FURTHER_PASS));
  }

  @Override
  public int leastSpareSize() {
    return SpareArea.MIN_SIZE + RecodedSlots.ENTRY;
  }

  @Override
  public int mostDataBytes() {
    return MAX_DATA_BYTES;
  }

  @Override
  public String limits() {
    return places().limits();
  }

  @Override
  public boolean isSecondWrite(int slot) {
    return slot % tagsPerSlot() > 0;
  }

  @Override
  public boolean maySharePage(int slot, int other) {
    return sharesPages()
        && blockOf(slot) == blockOf(other)
        && Math.abs(slot / tagsPerSlot() - other / tagsPerSlot()) <= 1;
  }

  @Override
  public List<String> assumptions(String scheme) {
    return Stream.concat(
            Stream.of(
                scheme
                    + " takes "
                    + dataBytes()
                    + " bytes for a page, out of over-provisioning. A block takes up to "
                    + Math.min(codePasses, tagsPerSlot())
                    + " passes, if the chip allows: the code is sure of "
                    + codePasses
                    + ", and the spare area has tags for "
                    + tagsPerSlot()
                    + "."),
            places().assumptions(scheme).stream())
        .toList();
  }

  /** Returns the layout of the first pass alone. */
  private FixedLayout places() {
    return new FixedLayout(geometry(), dataBytes());
  }

  private int passesOn(Profile chip) {
    PageRules rules = new PageRules(chip);
    int byPrograms = rules.sureNop() / (sharesPages() ? 2 : 1);
    return Math.min(Math.min(codePasses, tagsPerSlot()), Math.min(rules.passes(), byPrograms));
  }
}
