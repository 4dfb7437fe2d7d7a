package dev.womsim.device.image.store;

import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.UnitRule;

/**
 * Where everything lies in an image; {@code docs/image-format.md} is the specification.
 *
 * <p>An image is a row of equal regions. The first holds the header, the block table, the redo
 * record and the cells. Each further one is a wear plane: it has one binary digit of a cell's wear
 * at the offset where the first region has the cell. Cells are stored in the papers' polarity, so a
 * hole is erased.
 */
public final class ImageLayout {
  public static final int FORMAT_VERSION = 2;

  // The header's fixed part.
  public static final int MAGIC = 0;
  public static final int VERSION = 8;
  public static final int BLOCKS = 12;
  public static final int PAGES_PER_BLOCK = 16;
  public static final int PAGE_SIZE = 20;
  public static final int SPARE_SIZE = 24;
  public static final int NOP = 28;
  public static final int ASCENDING = 29;
  public static final int AND = 30;
  public static final int BITS_PER_CELL = 31;
  public static final int ENDURANCE = 32;
  public static final int READ_TIME = 40;
  public static final int PROGRAM_TIME = 48;
  public static final int ERASE_TIME = 56;
  public static final int SEED = 64;
  public static final int WEAR_SPREAD = 72;
  public static final int PROGRAM_FAILURES = 80;
  public static final int ERASE_FAILURES = 88;
  public static final int BIT_FLIPS = 96;
  public static final int BAD_BLOCKS = 104;
  public static final int NAME_LENGTH = 108;
  public static final int NAME = 112;
  public static final int RESTARTS = 176;
  public static final int PAIRING = 177;
  public static final int UNIT_NOP = 178;
  public static final int UNIT_ZEROING = 179;
  public static final int PROGRAM_UNIT = 180;
  public static final int MARK_BYTE = 184;
  public static final int SCRAMBLES = 185;
  public static final int ECC_STRENGTH = 186;
  public static final int ECC_STEP = 188;

  /** The checksum of {@link #AGEING}, or 0 if the chip has none. */
  public static final int AGEING_CHECKSUM = 192;

  public static final int CHECKSUM = 252;

  // The header's words that change.
  public static final int STATE = 256;
  public static final int READS = 264;
  public static final int PROGRAMS = 272;
  public static final int ERASES = 280;
  public static final int CELLS_PROGRAMMED = 288;
  public static final int WEAR_PLANES = 296;
  public static final int CELL_WEAR_STOPPED = 304;
  public static final int CELL_WEAR_SINCE = 312;
  public static final int ERASING = 320;
  public static final int REDO = 328;
  public static final int JOURNALLED = 336;

  public static final int ADDED_DAYS = 344;
  public static final int ADDED_CYCLES = 352;
  public static final int REPROGRAMMED_CYCLES = 360;

  public static final int LABEL_BLOCK = 368;
  public static final int LABEL_OPERATIONS = 376;

  /** Where the header's fixed part goes on. */
  public static final int AGEING = 1024;

  public static final int HEADER_SIZE = 4096;
  public static final int MAX_WEAR_PLANES = 62;

  /** The words of a block's entry in the block table, in order. */
  public enum BlockWord {
    ERASES(0),
    /** One more than the highest page programmed since the last erase, or 0. */
    USED_PAGES(8),
    /** How many wear planes hold digits for this block. */
    WEAR_DIGITS(16),
    /** What to subtract from the block's wear counters, 0 or 1. */
    WEAR_BIAS(24),
    BAD(32),
    /** The checksum of the block's contents, or 0 while they may change. */
    SEAL(40);

    private final int offset;

    BlockWord(int offset) {
      this.offset = offset;
    }
  }

  /** The words that a chip with errors has for each block, and then for each of its pages. */
  public static final int AGE_ENTRY_SIZE = 16;

  public static final int BLOCK_ENTRY_SIZE = 48;

  /** Room in the redo record for the words of one change, and for the heads of its entries. */
  public static final int REDO_OVERHEAD = 2048;

  /** A multiple of the mapping granularity of every common system. */
  private static final int REGION_ALIGNMENT = 1 << 16;

  private final Profile profile;
  private final int version;
  private final int markByte;
  private final int historyBytes;
  private final int ageBytes;
  private final Geometry geometry;
  private final int pageStride;
  private final long blockStride;
  private final long firstCell;

  public ImageLayout(Profile profile) {
    this(
        profile,
        FORMAT_VERSION,
        Math.max(0, BadBlockMark.column(profile.geometry()) - profile.geometry().pageSize()));
  }

  /** Takes the byte of the spare area that marks a bad block. */
  public ImageLayout(Profile profile, int version, int markByte) {
    this.markByte = markByte;
    this.version = version;
    this.profile = profile;
    this.geometry = profile.geometry();
    this.pageStride = (int) roundUp(geometry.rawPageSize(), Long.BYTES);
    this.historyBytes =
        (profile.rules().restrictions().passes() > 1 ? 2 : 1)
            + new UnitRule(profile).unitsPerPage();
    this.blockStride =
        cellBytes() + roundUp((long) geometry.pagesPerBlock() * historyBytes, Long.BYTES);
    this.ageBytes =
        profile.ageing().hasErrors() ? (1 + geometry.pagesPerBlock()) * AGE_ENTRY_SIZE : 0;
    this.firstCell = roundUp(redoRecord() + redoCapacity(), HEADER_SIZE);
  }

  public Profile profile() {
    return profile;
  }

  public int version() {
    return version;
  }

  public int markByte() {
    return markByte;
  }

  public int markColumn() {
    return geometry.spareSize() == 0 ? 0 : geometry.pageSize() + markByte;
  }

  public boolean mayHaveJournal() {
    return version >= 2;
  }

  public boolean mayHaveLabelHint() {
    return version >= 2;
  }

  public Geometry geometry() {
    return geometry;
  }

  public long offsetOf(int block, BlockWord word) {
    return HEADER_SIZE + (long) block * BLOCK_ENTRY_SIZE + word.offset;
  }

  /** Returns the bytes that a block has in the table of ages, which follows the block table. */
  public int ageBytes() {
    return ageBytes;
  }

  public long offsetOfAge(int block) {
    return HEADER_SIZE + (long) geometry.blocks() * BLOCK_ENTRY_SIZE + (long) block * ageBytes;
  }

  /** Returns where the redo record begins, which is where the tables end. */
  public long redoRecord() {
    return offsetOfAge(geometry.blocks());
  }

  /** The largest change is that of a page in the cells and in every plane. */
  public int redoCapacity() {
    return (1 + MAX_WEAR_PLANES) * pageStride + REDO_OVERHEAD;
  }

  long firstCell() {
    return firstCell;
  }

  /** Returns the bytes from one page to the next: its cells, padded to whole words. */
  public int pageStride() {
    return pageStride;
  }

  /** Returns the bytes of a block's pages. */
  public long cellBytes() {
    return (long) geometry.pagesPerBlock() * pageStride;
  }

  /** Returns the bytes from one block to the next: its pages, then their histories. */
  long blockStride() {
    return blockStride;
  }

  /** Returns where a page's cells begin, and refuses a page that the chip does not have. */
  public long offsetOfPage(int block, int page) {
    requireBlock(block);
    Addresses.requireBelow("page", page, geometry.pagesPerBlock());
    return firstCell + block * blockStride + (long) page * pageStride;
  }

  /** Returns the bytes that a page has for what the chip's rules need to know of it. */
  public int historyBytes() {
    return historyBytes;
  }

  public long offsetOfHistory(int block, int page) {
    return offsetOfPage(block, 0) + cellBytes() + (long) page * historyBytes;
  }

  public long regionSize() {
    return roundUp(firstCell + geometry.blocks() * blockStride, REGION_ALIGNMENT);
  }

  public void requireBlock(int block) {
    Addresses.requireBelow("block", block, geometry.blocks());
  }

  private static long roundUp(long value, int powerOfTwo) {
    return (value + powerOfTwo - 1) & -powerOfTwo;
  }
}
