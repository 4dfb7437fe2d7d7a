package dev.womsim.device.ftl;

import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Cuts each block into slots. The data areas of a block's pages count as one run of bytes, so a
 * slot may begin and end inside a page; its tag is in the spare area of the page where it ends. On
 * a chip that has none, the spare bytes follow each slot's data within the run.
 *
 * <p>Slots are numbered by where their tags can be. So under the last two kinds, a block has more
 * numbers than it can ever have slots at once.
 */
final class SlotLayout {
  enum Kind {
    FIXED(0),
    PACKED(1 << 30),
    REUSED(1 << 29);

    /** Its bit in a tag's shape. */
    private final int flag;

    Kind(int flag) {
      this.flag = flag;
    }
  }

  /** The weight of a packed slot as long as a page. */
  static final int PACKED_WEIGHT = 32;

  private static final int MIN_PAGE_SIZE = 64;
  private static final int MIN_SPARE_SIZE = Tag.SIZE + PlainCodec.SPARE_BYTES;

  /** Spare bytes within the run are so many, or this part of a page if that is more. */
  private static final int INLINE_SPARE = 32;

  /** What a run with spare bytes leaves free at its start, for the mark of a bad block. */
  private static final int INLINE_ORIGIN = 8;

  private final Geometry geometry;
  private final int dataBytes;
  private final Kind kind;
  private final int sureSlots;
  private final int slotsPerBlock;
  private final Divisor perBlock;

  SlotLayout(Geometry geometry, int dataBytes) {
    this(geometry, dataBytes, Kind.FIXED);
  }

  private SlotLayout(Geometry geometry, int dataBytes, Kind kind) {
    this.geometry = geometry;
    this.dataBytes = dataBytes;
    this.kind = kind;
    // A damaged tag may claim any size.
    this.sureSlots = (int) ((blockBytes() - origin()) / Math.max(1, stride()));
    this.slotsPerBlock = sureSlots * tagsPerSlot();
    this.perBlock = new Divisor(Math.max(1, slotsPerBlock));
  }

  /** Returns the layout that the first tag of a spare area stands for, which may be impossible. */
  static SlotLayout ofShape(Geometry geometry, int shape) {
    Kind kind = kindOf(shape);
    return new SlotLayout(
        geometry, kind == Kind.PACKED ? geometry.pageSize() : shape ^ kind.flag, kind);
  }

  static Kind kindOf(int shape) {
    int flags = shape & (Kind.PACKED.flag | Kind.REUSED.flag);
    return flags == Kind.PACKED.flag
        ? Kind.PACKED
        : flags == Kind.REUSED.flag ? Kind.REUSED : Kind.FIXED;
  }

  /** Returns the layout of a scheme, or refuses a chip whose rules it cannot obey. */
  static SlotLayout of(Scheme scheme, Profile profile) {
    SlotLayout layout = of(scheme, profile.geometry());
    Rules rules = profile.rules();
    String refusal = scheme.name() + " cannot obey chip " + profile.name() + ": ";
    if (layout.sharesPages() && rules.nop() == 1) {
      throw new IllegalArgumentException(
          refusal
              + "two of its slots share a page, and the chip allows one program a page (NOP 1);"
              + " use another scheme or chip");
    }
    if (rules.bitsPerCell() % scheme.bitsPerCell() != 0) {
      throw new IllegalArgumentException(
          refusal
              + "it raises cells of "
              + scheme.bitsPerCell()
              + " bits, and the chip's have "
              + rules.bitsPerCell()
              + "; use a chip such as qlc");
    }
    return layout;
  }

  /** Returns the layout of a scheme, or refuses a shape that cannot hold one of its slots. */
  static SlotLayout of(Scheme scheme, Geometry geometry) {
    Kind kind =
        scheme.packsPages()
            ? Kind.PACKED
            : scheme.reuseCode().isPresent() ? Kind.REUSED : Kind.FIXED;
    SlotLayout layout = new SlotLayout(geometry, codecOf(scheme, geometry).dataBytes(), kind);
    if (geometry.spareSize() < layout.leastSpareSize()) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it keeps its tags in the spare area; use a spare size of at least "
              + layout.leastSpareSize());
    }
    if (!layout.isPossible()) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it takes "
              + layout.stride()
              + " bytes for a page of "
              + geometry.pageSize()
              + (kind == Kind.FIXED
                  ? ", and a slot can have from one page to one block of "
                      + geometry.pagesPerBlock()
                      + " pages; use more pages a block or a smaller code"
                  : ", and its slots must be one page long and fewer than 2^30; use a smaller chip"));
    }
    return layout;
  }

  /** Returns a new codec of a scheme. */
  static PageCodec codecOf(Scheme scheme, Geometry geometry) {
    int pageSize = geometry.pageSize();
    if (pageSize < MIN_PAGE_SIZE) {
      throw new IllegalArgumentException(
          "page size " + pageSize + " is too small for a drive: use at least " + MIN_PAGE_SIZE);
    }
    if (!canHoldDrive(geometry)) {
      throw new IllegalArgumentException(
          "spare size "
              + geometry.spareSize()
              + " has no room for a drive's tags and checksums: use at least "
              + MIN_SPARE_SIZE
              + ", or 0 to keep them among the data");
    }
    return scheme.codec(pageSize, new SlotLayout(geometry, pageSize).spareBytes());
  }

  static boolean canHoldDrive(Geometry geometry) {
    return geometry.pageSize() >= MIN_PAGE_SIZE
        && (geometry.spareSize() == 0 || geometry.spareSize() >= MIN_SPARE_SIZE);
  }

  Geometry geometry() {
    return geometry;
  }

  int dataBytes() {
    return dataBytes;
  }

  Kind kind() {
    return kind;
  }

  boolean isPossible() {
    return dataBytes >= geometry.pageSize()
        && dataBytes <= (kind == Kind.FIXED ? PageCodec.MAX_DATA_BYTES : geometry.pageSize())
        && geometry.spareSize() >= leastSpareSize()
        && sureSlots() >= 1
        && (long) geometry.blocks() * slotsPerBlock() <= Geometry.MAX_PAGES;
  }

  /** Returns what a tag says of this layout. That of a packed slot adds the slot's place. */
  int shape() {
    return kind.flag | (kind == Kind.PACKED ? 0 : dataBytes);
  }

  /** Tells whether the spare bytes lie within the run. */
  boolean isInline() {
    return geometry.spareSize() == 0;
  }

  /** Tells whether each slot is just one page. */
  boolean isOnePage() {
    return kind != Kind.PACKED && stride() == geometry.pageSize();
  }

  /** Returns the bytes of the run that a slot takes, at most. */
  int stride() {
    return dataBytes + (isInline() ? Tag.SIZE + spareBytes() : 0);
  }

  /** Returns how many slots an erased block takes, whatever they hold. */
  int sureSlots() {
    return sureSlots;
  }

  /** Returns how many tags can lie in the room of one of those. */
  int tagsPerSlot() {
    return switch (kind) {
      case FIXED -> 1;
      case PACKED -> Math.min(PACKED_WEIGHT, 1 + (geometry.spareSize() - Tag.SIZE) / Tag.USED);
      case REUSED -> 2;
    };
  }

  /** Returns the numbers that a block has for slots. */
  int slotsPerBlock() {
    return slotsPerBlock;
  }

  /** Returns the weight of a block that collection would gain nothing from. */
  int blockWeight() {
    return sureSlots() * (kind == Kind.PACKED ? PACKED_WEIGHT : 1);
  }

  /** Returns the share of a block's data area that lies in no slot. */
  double unusedShare() {
    return 1 - (double) sureSlots() * stride() / (double) blockBytes();
  }

  int slots() {
    return geometry.blocks() * slotsPerBlock();
  }

  /** Returns the spare bytes that are a codec's. */
  int spareBytes() {
    int inline = Math.max(INLINE_SPARE, geometry.pageSize() / INLINE_SPARE);
    return (isInline() ? inline : geometry.spareSize()) - Tag.SIZE;
  }

  /** Returns an array for a codec to work in. */
  byte[] newSlot() {
    return new byte[dataBytes + spareBytes()];
  }

  int blockOf(int slot) {
    return perBlock.divide(slot);
  }

  boolean isSecondWrite(int slot) {
    return kind == Kind.REUSED && slot % 2 == 1;
  }

  /** Returns where the fixed slot with an index in its block begins in the run of data bytes. */
  long startOf(int index) {
    return origin() + (long) index * stride();
  }

  /**
   * Returns the good blocks that a drive needs: a slot more than its keys, and a block to collect.
   */
  int blocksFor(Keys keys) {
    return keys.count() / sureSlots() + 2;
  }

  /** Returns the most logical pages that fit when so many blocks are bad. */
  int maxLogicalPages(int badBlocks) {
    long keys = (long) (geometry.blocks() - badBlocks - 1) * sureSlots() - 1;
    long pagesAndRecords = Math.max(0, keys - 1);
    long groupWithRecord = (long) geometry.pageSize() * Byte.SIZE + 1;
    return (int) (pagesAndRecords - (pagesAndRecords + groupWithRecord - 1) / groupWithRecord);
  }

  long blockBytes() {
    return (long) geometry.pagesPerBlock() * geometry.pageSize();
  }

  /** Returns what this layout does that a report should print, each as a sentence. */
  List<String> assumptions(String scheme) {
    List<String> assumptions = new ArrayList<>();
    if (isInline()) {
      assumptions.add(
          "With no spare area, a page's tag and checksums take "
              + (stride() - dataBytes)
              + " bytes among the data, so most writes take two programs.");
    }
    if (unusedShare() > 0) {
      assumptions.add(
          String.format(
              Locale.ROOT,
              "A block holds %d whole pages of %s, which leaves %.1f%% of it unused.",
              sureSlots(),
              scheme,
              100 * unusedShare()));
    }
    if (kind == Kind.PACKED) {
      assumptions.add(
          scheme
              + " has no write buffer, which would save programs: it programs each compressed page at"
              + " once. Up to "
              + tagsPerSlot()
              + " can end in a physical page, and no more than its NOP.");
    } else if (kind == Kind.REUSED) {
      assumptions.add(
          scheme
              + " codes a write onto two invalid pages of a block, with their spare bytes, as soon as"
              + " there are two. That works if about half of their bits are 1, as in scrambled data.");
    }
    return assumptions;
  }

  private boolean sharesPages() {
    return sureSlots() > 1 && (isInline() || dataBytes % geometry.pageSize() != 0);
  }

  private int leastSpareSize() {
    return switch (kind) {
      case FIXED -> 0;
      case PACKED -> MIN_SPARE_SIZE;
      case REUSED -> ReusedSlots.MIN_SPARE_SIZE;
    };
  }

  private int origin() {
    return isInline() ? INLINE_ORIGIN : 0;
  }
}
