package dev.womsim.tools.image;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/** Tells a dump that has spare bytes from one that has none. */
public final class SpareSigns {
  private static final int MOST_PAGES = 1 << 12;
  private static final int FIRST_BYTES = 8;
  private static final double MOST = 0.75;

  private SpareSigns() {}

  /**
   * Such a dump is whole pages with their spare bytes. Cut so, most that hold anything begin with
   * data, and have FF where a bad block would be marked. Cut so by mistake, they drift.
   */
  public static boolean areIn(FileChannel file, Chip chip) throws IOException {
    Geometry geometry = chip.geometry();
    long pages = file.size() / geometry.rawPageSize();
    if (geometry.spareSize() == 0 || file.size() % geometry.rawPageSize() != 0) {
      return false;
    }
    byte[] page = new byte[geometry.rawPageSize()];
    int used = 0;
    int fitting = 0;
    // A dump is mostly filled from its start, so the steps grow.
    for (long index = 0; index < pages; index += 1 + index / MOST_PAGES) {
      int length =
          Channels.newInputStream(file.position(index * page.length))
              .readNBytes(page, 0, page.length);
      if (!Polarity.isErased(page, 0, length)) {
        used++;
        boolean begins =
            !Polarity.isErased(page, 0, FIRST_BYTES)
                || Polarity.isErased(page, 0, geometry.pageSize());
        fitting += begins && page[chip.markColumn()] == Polarity.ERASED ? 1 : 0;
      }
    }
    return used > 0 && fitting >= MOST * used;
  }
}
