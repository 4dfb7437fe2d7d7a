package dev.womsim.device.ftl.medium;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.parity.PageCodewords;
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
final class CorrectedPages extends ChipView {
  private final PageCodewords layout;
  private final Codewords codewords;
  private final boolean takesTwo;
  private final int end;
  private final byte[] raw;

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
    if (mark >= 0 && mark + length + tailLength <= PageCodewords.MARKS) {
      chip.program(block, page, column, from, offset, length, tail, tailLength);
      return;
    }
    if (takesTwo && programmed.get(indexOf(block, page))) {
      chip.read(block, page, end, raw, end, raw.length - end);
    } else {
      Arrays.fill(raw, end, raw.length, Polarity.ERASED);
    }
    Arrays.fill(raw, 0, column, Polarity.ERASED);
    System.arraycopy(from, offset, raw, column, length);
    System.arraycopy(tail, 0, raw, column + length, tailLength);
    Arrays.fill(raw, column + length + tailLength, end, Polarity.ERASED);
    if (!layout.protect(raw, codewords)) {
      throw new ProgramRefusedException(block, page, end * Byte.SIZE);
    }
    Programs.over(chip, block, page, 0, raw, 0, raw.length);
  }

  private void load(int block, int page, int from, int to) {
    chip.read(block, page, 0, raw, 0, raw.length);
    if (Polarity.isErased(raw, 0, raw.length)) {
      return;
    }
    if (takesTwo) {
      programmed.set(indexOf(block, page));
    }
    layout.correct(raw, from, to, codewords);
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
