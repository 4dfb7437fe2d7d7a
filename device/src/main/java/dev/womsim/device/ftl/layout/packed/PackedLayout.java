package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.medium.InlineSpare;
import dev.womsim.device.ftl.medium.WidePages;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.List;
import java.util.Optional;

/**
 * Slots of any length up to a page, end to end. A page's spare area is a row of tags, one for each
 * slot that ends in it. Once that is full, further slots have an <em>overflow</em> tag before their
 * data.
 *
 * <p>A tag takes 18 bytes of spare area. A page has at most one tag for each 48 bytes and 128 in
 * all, and fewer on a chip of over 2^17 pages, since each takes memory. Garbage collection weighs
 * blocks by their valid bytes.
 */
public class PackedLayout extends PackedPages {
  public static final int SHAPE = Tag.PACKED;

  /** The bytes of the shortest slots that LZ4 makes, with their overflow tags. */
  private static final int LEAST_BYTES = 48;

  private static final int MOST_TAGS = 128;

  /** The tags that a spare area keeps room for, before it gives any to parity. */
  private static final int WANTED_TAGS = 4;

  // Each number of a slot takes memory, so a large chip has fewer overflow tags in a page.
  private static final int MOST_STORED_SLOTS = 1 << 24;
  private static final int MOST_COUNTED_SLOTS = 1 << 28;

  private final Geometry chip;

  public PackedLayout(Geometry chip, int dataBytes, ParitySizes parity) {
    this(chip, InlineSpare.geometryOf(chip, false).orElse(chip), dataBytes, parity, 0);
  }

  /** Takes the pages as slots see them, and the bytes of the slots that are counted, or 0. */
  PackedLayout(Geometry chip, Geometry pages, int dataBytes, ParitySizes parity, int countedBytes) {
    this(chip, pages, Records.on(pages, dataBytes, parity, WANTED_TAGS), 0, countedBytes);
  }

  /**
   * Takes the spare bytes that mark further passes. With any, a page has a further slot for each
   * tag of its spare area.
   */
  PackedLayout(Geometry chip, Geometry pages, Records records, int marks, int countedBytes) {
    super(
        pages,
        records,
        records.spareTags(marks),
        mostTags(pages, records.spareTags(marks), countedBytes),
        marks == 0 ? 0 : records.spareTags(marks));
    this.chip = chip;
  }

  private static int mostTags(Geometry pages, int spareTags, int countedBytes) {
    int fitting = Math.min(MOST_TAGS, pages.pageSize() / LEAST_BYTES);
    int affordable =
        countedBytes == 0
            ? MOST_STORED_SLOTS / pages.pages()
            : Math.min(MOST_COUNTED_SLOTS / pages.pages(), pages.pageSize() / countedBytes + 1);
    return Math.max(spareTags, Math.min(fitting, affordable));
  }

  /** A slot's own tag adds its place. */
  @Override
  public int shape() {
    return SHAPE;
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new StoredPackedSlots(viewOf(chip), this);
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedPackedSlots(viewOf(chip), this, cells);
  }

  @Override
  public boolean tellsSlotsApart() {
    return true;
  }

  @Override
  public SlotLayout forCounting(int bytes) {
    return new PackedLayout(chip, geometry(), dataBytes(), parity(), Math.max(1, bytes));
  }

  @Override
  public Optional<String> obstacleOn(Profile profile) {
    return chip.spareSize() == 0
        ? new FixedLayout(chip, dataBytes()).obstacleOn(profile)
        : Optional.empty();
  }

  @Override
  public int leastSpareSize() {
    return records().leastSpareSize(0);
  }

  @Override
  public int blockWeight() {
    return sureSlots() * Records.PAGE_WEIGHT;
  }

  /** A slot begins in the page of its tag, or in the one before. */
  @Override
  public boolean maySharePage(int slot, int other) {
    return blockOf(slot) == blockOf(other)
        && Math.abs(slot / tagsPerSlot() - other / tagsPerSlot()) <= reach();
  }

  @Override
  public int slotsToPart() {
    return reach();
  }

  @Override
  public int tagsPerPhysicalPage() {
    return reach() * super.tagsPerPhysicalPage();
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        scheme
            + " has no write buffer, which would save programs: it programs each compressed page at once. No more can end in a physical page than its NOP, and past "
            + spareTags()
            + " their tags lie among the data."
            + parityAssumption());
  }

  /** Returns the bytes at the start of a spare area that count as data area. */
  public final int spareBytesOfData() {
    return records().pageSize() - dataBytes();
  }

  final String parityAssumption() {
    return parity().isNone()
        ? ""
        : " Each compressed page has parity of its own, for which "
            + spareBytesOfData()
            + " spare bytes count as data area.";
  }

  final Geometry chip() {
    return chip;
  }

  /** Returns the view in which records and tags lie. */
  final Chip viewOf(Chip on) {
    if (on.geometry().spareSize() == 0) {
      return new InlineSpare(on);
    }
    return records().pageSize() == on.geometry().pageSize()
        ? on
        : new WidePages(on, records().pages());
  }

  /** Returns how many of its pages can lie in a physical one. */
  private int reach() {
    return chip.spareSize() == 0 ? 2 : 1;
  }
}
