package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SecondWriteCode;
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
public class ReusedLayout extends SlotLayout {
  public static final int SHAPE = Tag.REUSED;

  final Supplier<Optional<SecondWriteCode>> codes;

  /** Without a code, its slots can give their tags and the drive's own records. */
  public ReusedLayout(Geometry geometry, int dataBytes, Supplier<Optional<SecondWriteCode>> codes) {
    super(geometry, dataBytes, 2);
    this.codes = codes;
  }

  @Override
  public int shape() {
    return SHAPE | dataBytes();
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new ReusedSlots(chip, this, codes.get());
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedPairSlots(chip, this, cells, 0);
  }

  @Override
  public boolean tellsSlotsApart() {
    return true;
  }

  @Override
  public void sampleFurtherWrites(Chip chip, Supplier<byte[]> cells, Sample into) {
    if (SecondWrites.arePossibleOn(chip.profile())) {
      CountedPairSlots.sample(
          new ReusedSlots(chip, this, codes.get()), geometry().pagesPerBlock(), cells, into);
    }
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
