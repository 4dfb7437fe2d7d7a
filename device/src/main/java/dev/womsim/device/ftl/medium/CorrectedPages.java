package dev.womsim.device.ftl.medium;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.parity.PageCodewords;
import dev.womsim.device.ftl.parity.Tally;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.rules.PageRules;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Pages that are programmed whole, with their {@linkplain PageCodewords parity}, and that read
 * corrected. Each takes one program, or two.
 */
final class CorrectedPages extends PageView {
  private final PageCodewords layout;
  private final Codewords codewords;
  private final boolean takesTwo;
  private final int end;
  private final byte[] raw;
  private final byte[] old;
  private final Tally trial = new Tally();
  private final Codewords trialCodewords;

  /**
   * The pages that were read as programmed, and each block's erases by then. Only such a page has a
   * second program.
   */
  private final BitSet programmed = new BitSet();

  private final long[] erases;

  CorrectedPages(Chip chip, int programs) {
    super(chip, profileOf(chip.profile(), programs));
    this.layout = new PageCodewords(chip.geometry(), chip.profile().ecc(), programs);
    this.codewords = new Codewords(chip.profile().ecc(), tally);
    this.takesTwo = programs > 1;
    this.end = geometry().rawPageSize();
    this.raw = new byte[chip.geometry().rawPageSize()];
    this.old = new byte[raw.length];
    this.trialCodewords = new Codewords(chip.profile().ecc(), trial);
    this.erases = new long[takesTwo ? geometry().blocks() : 0];
  }

  static int spareSizeOf(Profile chip, int programs) {
    return new PageCodewords(chip.geometry(), chip.ecc(), programs).spareSize();
  }

  static Profile profileOf(Profile chip, int programs) {
    Geometry all = chip.geometry();
    return chip.withEcc(Ecc.NONE)
        .withRules(chip.rules().withNop(Math.min(programs, new PageRules(chip).nop())))
        .withGeometry(
            new Geometry(
                all.blocks(), all.pagesPerBlock(), all.pageSize(), spareSizeOf(chip, programs)));
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    load(block, page, column, column + length);
    System.arraycopy(raw, column, into, offset, length);
  }

  @Override
  public void read(
      int block,
      int page,
      int column,
      byte[] into,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    load(block, page, column, column + length + tailLength);
    System.arraycopy(raw, column, into, offset, length);
    System.arraycopy(raw, column + length, tail, 0, tailLength);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    program(block, page, column, from, offset, length, from, 0);
  }

  @Override
  public void program(
      int block,
      int page,
      int column,
      byte[] from,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    int mark = column - geometry().pageSize();
    if (length + tailLength == 0 && takesTwo && programmed.get(indexOf(block, page))) {
      chip.read(block, page, 0, old, 0, 0);
    }
    if (length + tailLength == 0
        || (mark >= 0 && mark + length + tailLength <= PageCodewords.MARKS)) {
      chip.program(block, page, column, from, offset, length, tail, tailLength);
      return;
    }
    Arrays.fill(raw, 0, column, Polarity.ERASED);
    System.arraycopy(from, offset, raw, column, length);
    System.arraycopy(tail, 0, raw, column + length, tailLength);
    Arrays.fill(raw, column + length + tailLength, raw.length, Polarity.ERASED);
    if (takesTwo && programmed.get(indexOf(block, page))) {
      programOverOldCells(block, page);
      return;
    }
    layout.protect(raw, codewords);
    try {
      chip.program(block, page, raw);
    } catch (ProgramRefusedException e) {
      if (e.bit() == ProgramRefusedException.NO_BIT) {
        throw e;
      }
      programOverOldCells(block, page);
    }
  }

  /**
   * The caller has seen those corrected, if at all. Any that is programmed and should not be stays
   * so, as long as that is far from too many errors.
   */
  private void programOverOldCells(int block, int page) {
    chip.read(block, page, 0, old, 0, old.length);
    System.arraycopy(old, end, raw, end, raw.length - end);
    boolean fits = layout.protect(raw, codewords);
    int wrong = 0;
    for (int i = 0; i < raw.length; i++) {
      wrong |= raw[i] & ~old[i];
      byte wanted = raw[i];
      raw[i] &= old[i];
      old[i] = wanted;
    }
    if (!fits || (wrong != 0 && !staysFarFromLimit())) {
      throw new ProgramRefusedException(block, page, end * Byte.SIZE);
    }
    chip.program(block, page, raw);
  }

  /** Holds the cells in hand against what was wanted, which is in {@link #old}. */
  private boolean staysFarFromLimit() {
    byte[] corrected = raw.clone();
    layout.correct(corrected, 0, end, trialCodewords);
    int marksEnd = geometry().pageSize() + PageCodewords.MARKS;
    return !trial.takeNearLimit()
        && Arrays.equals(corrected, 0, geometry().pageSize(), old, 0, geometry().pageSize())
        && Arrays.equals(corrected, marksEnd, end, old, marksEnd, end);
  }

  /** A chip that keeps no contents gets the same operations, of no bytes. */
  private void load(int block, int page, int from, int to) {
    chip.read(block, page, 0, raw, 0, from == to ? 0 : raw.length);
    if (from < to && Polarity.isErased(raw, 0, raw.length)) {
      return;
    }
    if (takesTwo) {
      programmed.set(indexOf(block, page));
    }
    if (from < to) {
      layout.correct(raw, from, to, codewords);
    }
    if (to - from == end && Polarity.isErased(raw, 0, end)) {
      // A program was torn as it began. It has used up the page all the same.
      Codewords.spoil(raw, 0);
    }
  }

  /** Forgets what it knew of a block that has been erased since. */
  private int indexOf(int block, int page) {
    int first = block * geometry().pagesPerBlock();
    if (erases[block] != chip.blockWear(block)) {
      erases[block] = chip.blockWear(block);
      programmed.clear(first, first + geometry().pagesPerBlock());
    }
    return first + page;
  }
}
