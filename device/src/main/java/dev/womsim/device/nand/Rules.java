package dev.womsim.device.nand;

/**
 * What a chip allows.
 *
 * @param nop the programs that a page takes between erases, up to 255, or {@link #UNLIMITED}
 * @param endurance the erases that a block takes, or {@link #UNLIMITED}. The next one fails
 * @param bitsPerCell 1 to 4. So many neighbouring bits of a page, lowest first and inverted, are
 *     the level of one cell, which a program can only raise. With paired pages it is 2, and each
 *     has one of them
 * @param restrictions passes, paired pages and program units
 */
public record Rules(
    int nop,
    PageOrder pageOrder,
    Overwrite overwrite,
    long endurance,
    int bitsPerCell,
    Restrictions restrictions) {

  /** Stands for no limit. */
  public static final int UNLIMITED = 0;

  /** Binary cells, and no rule but that a programmed cell stays so until it is erased. */
  public static final Rules IDEAL =
      new Rules(UNLIMITED, PageOrder.ANY, Overwrite.REFUSE, UNLIMITED, 1);

  private static final int MAX_NOP = 255;
  private static final int MAX_BITS_PER_CELL = 4;
  private static final long MAX_ENDURANCE = 1_000_000_000;

  /** The order in which the pages of a block may be programmed. */
  public enum PageOrder {
    ANY,
    /**
     * Never a page below the one that was programmed last, but to begin a further {@linkplain
     * Restrictions#passes pass}. Pages may be skipped.
     */
    ASCENDING
  }

  /** What becomes of a program that asks a cell for a lower level than it has. */
  public enum Overwrite {
    REFUSE,
    /** That cell keeps its level, as on real parts: binary cells store old AND new. */
    AND
  }

  /** Refuses an impossible value with an {@link IllegalArgumentException}. */
  public Rules {
    if (nop < 0 || nop > MAX_NOP) {
      throw new IllegalArgumentException(
          "NOP " + nop + " is impossible: use 1 to " + MAX_NOP + ", or 0 for no limit");
    }
    if (endurance < 0 || endurance > MAX_ENDURANCE) {
      throw new IllegalArgumentException(
          "endurance "
              + endurance
              + " is impossible: use 1 to "
              + MAX_ENDURANCE
              + ", or 0 for no limit");
    }
    if (bitsPerCell < 1 || bitsPerCell > MAX_BITS_PER_CELL) {
      throw new IllegalArgumentException(
          bitsPerCell + " bits a cell are impossible: use 1 to " + MAX_BITS_PER_CELL);
    }
    if (restrictions.pairing() != Pairing.NONE && bitsPerCell != 2) {
      throw new IllegalArgumentException(
          "paired pages share cells of 2 bits, not of "
              + bitsPerCell
              + ": leave out one of the two");
    }
    if (restrictions.passes() > 1 && pageOrder != PageOrder.ASCENDING) {
      throw new IllegalArgumentException("passes need an order: make it ascending");
    }
  }

  /** Returns rules with {@linkplain Restrictions#NONE no restrictions}. */
  public Rules(int nop, PageOrder pageOrder, Overwrite overwrite, long endurance, int bitsPerCell) {
    this(nop, pageOrder, overwrite, endurance, bitsPerCell, Restrictions.NONE);
  }

  /** Returns these rules with other restrictions, and the order and cells that those imply. */
  public Rules withRestrictions(Restrictions other) {
    return new Rules(
        nop,
        other.passes() > 1 ? PageOrder.ASCENDING : pageOrder,
        overwrite,
        endurance,
        other.pairing() == Pairing.NONE ? bitsPerCell : 2,
        other);
  }

  /** Returns these rules with another limit on the programs of a page. */
  public Rules withNop(int programs) {
    return new Rules(programs, pageOrder, overwrite, endurance, bitsPerCell, restrictions);
  }

  /** Returns these rules with another page order, in one pass. */
  public Rules withPageOrder(PageOrder order) {
    return new Rules(
        nop, order, overwrite, endurance, bitsPerCell, restrictions.toBuilder().passes(1).build());
  }

  /** Returns these rules with another answer to a program that would lower a cell. */
  public Rules withOverwrite(Overwrite answer) {
    return new Rules(nop, pageOrder, answer, endurance, bitsPerCell, restrictions);
  }

  /** Returns these rules with another limit on the erases of a block. */
  public Rules withEndurance(long erases) {
    return new Rules(nop, pageOrder, overwrite, erases, bitsPerCell, restrictions);
  }

  /** Returns these rules with other cells. */
  public Rules withBitsPerCell(int bits) {
    return new Rules(nop, pageOrder, overwrite, endurance, bits, restrictions);
  }

  /** Tells whether any page may be programmed at any time, and any number of times. */
  public boolean reprogramFreely() {
    return nop == UNLIMITED && pageOrder == PageOrder.ANY && restrictions.equals(Restrictions.NONE);
  }
}
