package dev.womsim.device.ftl.medium;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.rules.PageRules;
import java.util.Arrays;
import java.util.Optional;

/**
 * Gives a chip with no spare area one: its block is one run of bytes, and each page's share of that
 * is followed by its spare bytes.
 */
public final class InlineSpare extends PageView {
  private final int pageSize;
  private final int stride;

  private final int wholePages;

  public InlineSpare(Chip chip) {
    this(chip, false);
  }

  /**
   * Takes whether bytes that are left over at a block's end make one more page, for a {@link
   * PageBuffer} to vouch with. That has only the byte which vouches; all others read as erased.
   */
  public InlineSpare(Chip chip, boolean withStub) {
    super(chip, profileOf(chip.profile(), withStub));
    this.wholePages = geometryOf(chip.geometry(), false).orElseThrow().pagesPerBlock();
    this.pageSize = chip.geometry().pageSize();
    this.stride = geometry().rawPageSize();
  }

  /** Returns nothing for a chip that has a spare area, or blocks too short for one page. */
  public static Optional<Geometry> geometryOf(Geometry chip, boolean withStub) {
    int spareSize = Tag.SIZE + SpareArea.bytesForScheme(chip);
    long run = (long) chip.pagesPerBlock() * chip.pageSize() - SpareArea.INLINE_ORIGIN;
    int pages = (int) (run / (chip.pageSize() + spareSize));
    int stub = withStub && run % (chip.pageSize() + spareSize) > 0 ? 1 : 0;
    return chip.spareSize() > 0 || pages == 0
        ? Optional.empty()
        : Optional.of(new Geometry(chip.blocks(), pages + stub, chip.pageSize(), spareSize));
  }

  /** A program may reach over two of the chip's pages, so a second one would go back. */
  private static Profile profileOf(Profile chip, boolean withStub) {
    PageRules rules = new PageRules(chip);
    int nop =
        rules.limitsOrder() || rules.countsPrograms() ? 1 : chip.rules().restrictions().unitNop();
    return chip.withRules(chip.rules().withRestrictions(Restrictions.NONE).withNop(nop))
        .withGeometry(geometryOf(chip.geometry(), withStub).orElseThrow());
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    if (page == wholePages) {
      Arrays.fill(into, offset, offset + length, Polarity.ERASED);
    }
    transfer(block, page, column, into, offset, length, false);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    transfer(block, page, column, from, offset, length, true);
  }

  private void transfer(
      int block, int page, int column, byte[] bytes, int offset, int length, boolean programs) {
    int voucher = stride - PageBuffer.TRAILER - column;
    if (page < wholePages && length == 0) {
      count(block, startOf(page) + column, stride - column, bytes, programs);
    } else if (page < wholePages || length == 0) {
      transfer(block, startOf(page) + column, bytes, offset, length, programs);
    } else if (voucher >= 0 && voucher < length) {
      transfer(block, startOf(page), bytes, offset + voucher, 1, programs);
    }
  }

  private void transfer(
      int block, long at, byte[] bytes, int offset, int length, boolean programs) {
    int done = 0;
    do {
      int page = (int) ((at + done) / pageSize);
      int column = (int) ((at + done) % pageSize);
      int piece = Math.min(length - done, pageSize - column);
      if (!programs) {
        chip.read(block, page, column, bytes, offset + done, piece);
      } else if (length == 0 || !Polarity.isErased(bytes, offset + done, piece)) {
        chip.program(block, page, column, bytes, offset + done, piece);
      }
      done += piece;
    } while (done < length);
  }

  /** An operation of no bytes, as a counting drive makes, stands for one up to the page's end. */
  private void count(int block, long at, int length, byte[] none, boolean programs) {
    for (int page = (int) (at / pageSize); page <= (at + length - 1) / pageSize; page++) {
      transfer(block, (long) page * pageSize, none, 0, 0, programs);
    }
  }

  private long startOf(int page) {
    return SpareArea.INLINE_ORIGIN + (long) page * stride;
  }
}
