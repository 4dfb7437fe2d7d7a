package dev.womsim.device.ftl.slots;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Cuts each block into slots. The data areas of a block's pages count as one run of bytes, so a
 * slot may begin and end inside a page; its tag is in the spare area of the page where it ends. On
 * a chip that has none, the spare bytes follow each slot's data within the run.
 *
 * <p>Slots are numbered by where their tags can be. So a block may have more numbers than it can
 * ever have slots at once.
 */
public abstract class SlotLayout {
  public static final int MAX_DATA_BYTES = 1 << 26;

  protected static final String NO_FURTHER_PASS =
      "it goes over a block again, and the chip's page order or NOP allows no such pass; use a chip such as slc-passes";

  private final Geometry geometry;
  private final ParitySizes parity;
  private final int dataBytes;
  private final int spareBytes;
  private final int stride;
  private final int sureSlots;
  private final int tagsPerSlot;
  private final int slotsPerBlock;
  private final Divisor perBlock;

  /** Takes how many tags can lie in the room of the longest slot. */
  protected SlotLayout(Geometry geometry, int dataBytes, int tagsPerSlot) {
    this(geometry, dataBytes, tagsPerSlot, ParitySizes.NONE);
  }

  /** Takes the parity that the slots have to keep themselves. */
  protected SlotLayout(Geometry geometry, int dataBytes, int tagsPerSlot, ParitySizes parity) {
    this.parity = parity;
    this.geometry = geometry;
    this.dataBytes = dataBytes;
    this.spareBytes = SpareArea.bytesForScheme(geometry) - parity.ofField();
    this.stride = dataBytes + (isInline() ? Tag.SIZE + spareBytes : 0);
    // A damaged tag may claim any size.
    this.sureSlots = (int) ((blockBytes() - startOf(0)) / Math.max(1, stride));
    this.tagsPerSlot = tagsPerSlot;
    this.slotsPerBlock = sureSlots * tagsPerSlot;
    this.perBlock = new Divisor(Math.max(1, slotsPerBlock));
  }

  /** Returns what every tag says of this layout. */
  public abstract int shape();

  public abstract StoredSlots stored(Chip chip);

  /** Returns slots that keep sketches in place of contents. */
  public abstract Slots counted(Chip chip, CountedCells cells);

  /** Tells whether counted slots need to know the length or the cells of each. */
  public boolean tellsSlotsApart() {
    return false;
  }

  /**
   * Adds about a block's writes onto invalid cells to a sample, if the layout makes any.
   *
   * @param chip one for {@link ScratchSlots}
   * @param cells gives new ones of the scheme, which last until the next call
   */
  public void sampleFurtherWrites(Chip chip, Supplier<byte[]> cells, Sample into) {}

  /** Returns this layout with no more numbers than slots of at least so many bytes need. */
  public SlotLayout forCounting(int bytes) {
    return this;
  }

  /** Says how a chip's rules stand in the way, and what to do about it. */
  public Optional<String> obstacleOn(Profile chip) {
    int unit = chip.rules().restrictions().programUnit();
    if (sharesPages() && new PageRules(chip).nop() == 1) {
      return Optional.of(
          "two of its slots share a page, and the chip allows one program a page (NOP 1); use another scheme or chip");
    }
    return unit > 0 && (startOf(0) % unit != 0 || stride % unit != 0)
        ? Optional.of(
            "two of its slots share a program unit of "
                + unit
                + " bytes; use another scheme or chip")
        : Optional.empty();
  }

  /** Returns the spare bytes that the pages of its {@link #geometry} need. */
  public int leastSpareSize() {
    return parity.isNone() ? 0 : SpareArea.MIN_SIZE + parity.ofField();
  }

  public int mostDataBytes() {
    return geometry.pageSize();
  }

  /** Says which slots are possible, and what to do about others. */
  public String limits() {
    return "its slots must be one page long and fewer than 2^30; use a smaller chip";
  }

  /** Returns the weight of a block that collection would gain nothing from. */
  public int blockWeight() {
    return sureSlots;
  }

  /** Tells whether a slot lies on invalid pages, and not where a cursor was. */
  public boolean isSecondWrite(int slot) {
    return false;
  }

  /** Tells whether two slots may have cells in one physical page. */
  public boolean maySharePage(int slot, int other) {
    return sharesPages() && blockOf(slot) == blockOf(other) && Math.abs(slot - other) == 1;
  }

  /** Returns how many of the longest slots must lie between two, for those to share no page. */
  public int slotsToPart() {
    return sharesPages() ? 1 : 0;
  }

  /** Returns how many tags can lie in one physical page. */
  public int tagsPerPhysicalPage() {
    return Math.max(2, tagsPerSlot);
  }

  /** Returns what this layout does that a report should print, each as a sentence. */
  public abstract List<String> assumptions(String scheme);

  /** Returns the pages as the slots see them, which may be those of a view of the chip. */
  public final Geometry geometry() {
    return geometry;
  }

  public final int dataBytes() {
    return dataBytes;
  }

  public final ParitySizes parity() {
    return parity;
  }

  /** Returns the bytes of a tag, with its parity. */
  public final int tagSize() {
    return Tag.SIZE + parity.ofField();
  }

  /** Returns the data bytes as a scheme has them, with no parity among them. */
  public int schemeDataBytes() {
    return dataBytes;
  }

  /** Returns the spare bytes after a tag. */
  public final int spareBytes() {
    return spareBytes;
  }

  public boolean isPossible() {
    return dataBytes >= geometry.pageSize()
        && dataBytes <= mostDataBytes()
        && geometry.spareSize() >= leastSpareSize()
        && sureSlots >= 1
        && (long) geometry.blocks() * slotsPerBlock <= Geometry.MAX_PAGES;
  }

  /** Tells whether the spare bytes lie within the run. */
  public final boolean isInline() {
    return geometry.spareSize() == 0;
  }

  /** Tells whether two slots of the longest kind can lie in one page. */
  public final boolean sharesPages() {
    return sureSlots > 1 && (isInline() || dataBytes % geometry.pageSize() != 0);
  }

  /** Returns the bytes of the run that a slot takes, at most. */
  public final int stride() {
    return stride;
  }

  /** Returns how many slots an erased block takes, whatever they hold. */
  public final int sureSlots() {
    return sureSlots;
  }

  public final int tagsPerSlot() {
    return tagsPerSlot;
  }

  /** Returns the numbers that a block has for slots. */
  public final int slotsPerBlock() {
    return slotsPerBlock;
  }

  public final int slots() {
    return geometry.blocks() * slotsPerBlock;
  }

  /** Returns an array for a scheme to work in. */
  public byte[] newCells() {
    return new byte[dataBytes + spareBytes];
  }

  public final int blockOf(int slot) {
    return perBlock.divide(slot);
  }

  /** Returns where the longest slot with an index in its block begins in the run of data bytes. */
  public final long startOf(int index) {
    return (isInline() ? SpareArea.INLINE_ORIGIN : 0) + (long) index * stride;
  }

  /**
   * Returns the good blocks that a drive needs: a slot more than its keys, and a block to collect.
   */
  public final int blocksFor(Keys keys) {
    return keys.count() / sureSlots + 2;
  }

  /** Returns the most logical pages that fit when so many blocks are bad or set aside. */
  public final int maxLogicalPages(long lessBlocks) {
    long keys = (geometry.blocks() - lessBlocks - 1) * sureSlots - 1;
    long pagesAndRecords = Math.max(0, keys - 1);
    long groupWithRecord = (long) geometry.pageSize() * Byte.SIZE + 1;
    return (int) (pagesAndRecords - (pagesAndRecords + groupWithRecord - 1) / groupWithRecord);
  }

  public final long blockBytes() {
    return (long) geometry.pagesPerBlock() * geometry.pageSize();
  }
}
