package dev.womsim.tools.counting;

import com.carrotsearch.hppc.BitSet;
import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.PageWrite;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Draws the sizes of made-up bytes, by how many sectors a write covers and how many hold data. */
final class DrawnSizes implements WriteSizes {
  /** On large pages, sectors are counted in so many steps, which keeps the kinds of writes few. */
  private static final int STEPS = 8;

  private final SizeTables tables;
  private final SplittableRandom random;

  private final int sectors;

  /** The tables of writes to a full page, by their sectors. */
  private final Calibration.Sizes[][] ofFullPage;

  /** The sectors that hold data; null if a write always leaves all of its page so. */
  private final @Nullable BitSet filled;

  /**
   * A table lists one page's versions in turn. Where a row depends on the one before, as when a
   * write keeps old bytes or pages differ in kind, each page goes through the table in order, from
   * a random row. These are the rows that they have reached; none otherwise.
   */
  private final char[] rows;

  /** For a trace with hashes: each page's last write. */
  private final int[] digests;

  DrawnSizes(Setup setup, SizeTables tables, SplittableRandom random) {
    this.tables = tables;
    this.random = random;
    this.sectors = (setup.size().geometry().pageSize() - 1) / DataModel.SECTOR + 1;
    this.ofFullPage = new Calibration.Sizes[sectors + 1][0];
    this.filled = setup.leavesPagesPartlyEmpty() ? new BitSet() : null;
    this.rows =
        new char[setup.churn() < 1 || setup.drawsFromFile() ? setup.size().filledPages() : 0];
    for (int page = 0; page < rows.length; page++) {
      rows[page] = (char) random.nextInt();
    }
    this.digests = new int[setup.hasHashes() ? setup.size().filledPages() : 0];
  }

  @Override
  public Calibration.Sizes ofPrefill(int logicalPage) {
    if (filled != null) {
      filled.set((long) logicalPage * sectors, (logicalPage + 1L) * sectors);
    }
    return draw(ofFullPage(sectors), logicalPage);
  }

  @Override
  public Calibration.Sizes of(PageWrite write) {
    int first = write.from() / DataModel.SECTOR;
    int written = (write.to() - 1) / DataModel.SECTOR + 1 - first;
    Calibration.Sizes sizes =
        draw(
            filled == null ? ofFullPage(written) : fill(filled, write.page(), first, written),
            write.page());
    if (digests.length == 0) {
      return sizes;
    }
    boolean repeats = write.digest() != 0 && digests[write.page()] == write.digest();
    digests[write.page()] = write.digest();
    return repeats ? new Calibration.Sizes(sizes.compressedBytes(), 0, sizes.zeroBits()) : sizes;
  }

  @Override
  public void trim(int first, int pages) {
    if (filled != null) {
      filled.clear((long) first * sectors, ((long) first + pages) * sectors);
    }
    if (digests.length > 0) {
      Arrays.fill(digests, first, first + pages, 0);
    }
  }

  private Calibration.Sizes[] fill(BitSet bits, int page, int first, int written) {
    long start = (long) page * sectors;
    int others = 0;
    int fresh = written;
    for (int sector = 0; sector < sectors; sector++) {
      if (bits.get(start + sector)) {
        boolean isWritten = sector >= first && sector < first + written;
        fresh -= isWritten ? 1 : 0;
        others += isWritten ? 0 : 1;
      }
    }
    bits.set(start + first, start + first + written);
    if (fresh == 0 && others + written == sectors) {
      return ofFullPage(written);
    }
    int covered = written <= STEPS ? written : inSteps(written);
    return tables.of(
        new SizeTables.Kind(
            Math.min(sectors, covered + inSteps(others)),
            covered,
            Math.min(covered, fresh <= STEPS ? fresh : inSteps(fresh))));
  }

  private int inSteps(int count) {
    int step = (sectors + STEPS - 1) / STEPS;
    return Math.min(sectors, (count + step / 2) / step * step);
  }

  private Calibration.Sizes[] ofFullPage(int written) {
    if (ofFullPage[written].length == 0) {
      ofFullPage[written] = tables.of(new SizeTables.Kind(sectors, written, 0));
    }
    return ofFullPage[written];
  }

  private Calibration.Sizes draw(Calibration.Sizes[] table, int page) {
    return table[rows.length == 0 ? random.nextInt(table.length) : rows[page]++ % table.length];
  }
}
