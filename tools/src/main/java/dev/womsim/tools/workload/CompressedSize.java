package dev.womsim.tools.workload;

import java.util.SplittableRandom;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/** The bytes that the schemes' compressor makes of a data model's pages, in a fixed sample. */
final class CompressedSize {
  private CompressedSize() {}

  static double mean(DataModel model, int pageSize, int pages) {
    LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
    SplittableRandom random = new SplittableRandom(0);
    byte[] page = new byte[pageSize];
    long bytes = 0;
    for (int i = 0; i < pages; i++) {
      model.redraw(page, 0, pageSize, random);
      bytes += compressor.compress(page).length;
    }
    return (double) bytes / pages;
  }
}
