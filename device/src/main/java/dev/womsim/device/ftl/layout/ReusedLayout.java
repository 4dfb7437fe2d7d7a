package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Two slots for each page. The even one is the page itself. The odd one is a second write, coded
 * onto that page and a lower one of its block after both had become invalid.
 */
public final class ReusedLayout extends SlotLayout {
  private final Supplier<Optional<SecondWriteCode>> codes;

  /** Without a code, its slots can give their tags and the drive's own records. */
  public ReusedLayout(Geometry geometry, int dataBytes, Supplier<Optional<SecondWriteCode>> codes) {
    super(geometry, dataBytes, 2);
    this.codes = codes;
  }

  @Override
  public int shape() {
    return Tag.REUSED | dataBytes();
  }

  @Override
  public StoredSlots stored(Chip chip) {
    SlotLayout pages = new FixedLayout(geometry(), geometry().pageSize());
    return new ReusedSlots(chip, this, new StoredFixedSlots(chip, pages, shape()), codes.get());
  }

  @Override
  public Optional<Slots> counted(Chip chip, int writes, int bytes, boolean coded) {
    return Optional.empty();
  }

  @Override
  public int leastSpareSize() {
    return PagePair.MIN_SPARE_SIZE;
  }

  @Override
  public boolean isSecondWrite(int slot) {
    return slot % 2 == 1;
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        scheme
            + " codes a write onto two invalid pages of a block, with their spare bytes, as soon as"
            + " there are two. That works if about half of their bits are 1, as in scrambled data.");
  }
}
