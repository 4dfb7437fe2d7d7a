package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Packed slots, scrambled, whose victims are opened for further passes. Those code each record onto
 * as many invalid bytes as have the free cells for it. A page has a further slot for each tag of
 * its spare area, after its other numbers.
 *
 * <p>In a further pass, a compressed page takes invalid bytes in up to four runs, until they have
 * 1.5% more free cells than it has bits. Such a slot takes the room of two tags, and a program of
 * each page that it touches. Its parity is solved over used cells, for about one free cell a bit.
 */
public final class RecycledPackedLayout extends PackedLayout {
  public static final int SHAPE = Tag.PACKED | Tag.REUSED;

  /** Those of a first pass, and of two slots with their extents. */
  private static final int WANTED_TAGS = 7;

  private final Supplier<Optional<SecondWriteCode>> codes;
  private final int mostPasses;

  public RecycledPackedLayout(
      Geometry chip,
      int dataBytes,
      ParitySizes parity,
      Supplier<Optional<SecondWriteCode>> codes,
      int mostPasses) {
    this(chip, Records.on(chip, dataBytes, parity, WANTED_TAGS), codes, mostPasses, 0);
  }

  private RecycledPackedLayout(
      Geometry chip,
      Records records,
      Supplier<Optional<SecondWriteCode>> codes,
      int mostPasses,
      int countedBytes) {
    super(chip, chip, records, Records.MARKS, countedBytes);
    this.codes = codes;
    this.mostPasses = Math.min(mostPasses, 1 + Records.MARKS);
  }

  @Override
  public int shape() {
    return SHAPE;
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new RecycledPackedSlots(viewOf(chip), this, codeOn(chip), passesOn(chip));
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedRecycledSlots(
        viewOf(chip), this, cells, codeOn(chip).orElseThrow(), passesOn(chip));
  }

  @Override
  public void sampleFurtherWrites(Chip chip, Supplier<byte[]> cells, Sample into) {
    new RecycledPackedSlots(viewOf(chip), this, codeOn(chip), passesOn(chip)).sample(cells, into);
  }

  @Override
  public SlotLayout forCounting(int bytes) {
    return new RecycledPackedLayout(chip(), records(), codes, mostPasses, Math.max(1, bytes));
  }

  private Optional<SecondWriteCode> codeOn(Chip chip) {
    return codes
        .get()
        .map(code -> parity().isNone() ? code : new JointCode(code, Medium.codewordsOf(chip)));
  }

  private int passesOn(Chip chip) {
    return Math.min(mostPasses, new PageRules(chip.profile()).passes());
  }

  @Override
  public Optional<String> obstacleOn(Profile chip) {
    PageRules rules = new PageRules(chip);
    return rules.passes() > 1 && rules.sureNop() > 2
        ? Optional.empty()
        : Optional.of(NO_FURTHER_PASS);
  }

  /** A tag of the first pass, and one of the second with its extents. */
  @Override
  public int leastSpareSize() {
    return records().leastSpareSize(2 * records().tagPitch()) + Records.MARKS;
  }

  @Override
  public boolean isPossible() {
    return dataBytes() <= Records.MOST_BYTES_IN_VARIANTS && super.isPossible();
  }

  @Override
  public String limits() {
    return "its pages can have up to 32 KiB, and its slots must be fewer than 2^30; use another shape";
  }

  @Override
  public boolean isSecondWrite(int slot) {
    return slot % tagsPerSlot() >= mostTags();
  }

  @Override
  public boolean maySharePage(int slot, int other) {
    return (isSecondWrite(slot) || isSecondWrite(other))
        ? blockOf(slot) == blockOf(other)
        : super.maySharePage(slot, other);
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        scheme
            + " packs with no write buffer, and scrambles. In up to "
            + (mostPasses - 1)
            + " further passes, as far as the chip allows, valid pages stay and new ones are coded onto invalid bytes. Each takes a program of every page that it touches, and 2 of the "
            + spareTags()
            + " tags of a spare area."
            + parityAssumption());
  }
}
