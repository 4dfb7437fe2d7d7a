package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.List;
import java.util.Optional;

/** Slots of any length up to a page, end to end. */
public final class PackedLayout extends SlotLayout {
  public PackedLayout(Geometry geometry, int dataBytes) {
    super(
        geometry,
        dataBytes,
        Math.min(PackedSlots.PAGE_WEIGHT, 1 + (geometry.spareSize() - Tag.SIZE) / Tag.USED));
  }

  /** A slot's own tag adds its place. */
  @Override
  public int shape() {
    return Tag.PACKED;
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new StoredPackedSlots(chip, this);
  }

  @Override
  public Optional<Slots> counted(Chip chip, int writes, int bytes, boolean coded) {
    return Optional.of(new CountedPackedSlots(chip, this, bytes));
  }

  @Override
  public int leastSpareSize() {
    return SpareArea.MIN_SIZE;
  }

  @Override
  public int blockWeight() {
    return sureSlots() * PackedSlots.PAGE_WEIGHT;
  }

  /** A slot begins in the page of its tag, or in the one before. */
  @Override
  public boolean maySharePage(int slot, int other) {
    return blockOf(slot) == blockOf(other)
        && Math.abs(slot / tagsPerSlot() - other / tagsPerSlot()) <= 1;
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        scheme
            + " has no write buffer, which would save programs: it programs each compressed page at"
            + " once. Up to "
            + tagsPerSlot()
            + " can end in a physical page, and no more than its NOP.");
  }
}
