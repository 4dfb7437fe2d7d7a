package dev.womsim.tools.workload;

import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/** The bytes that the schemes' compressor makes of a data model's pages, in a fixed sample. */
public record CompressedSizes(int least, int mean, int most) {
  private static final int SAMPLE_PAGES = 64;

  public static CompressedSizes of(DataModel model, int pageSize) {
    IntSummaryStatistics sizes = sample(model, pageSize, SAMPLE_PAGES);
    return new CompressedSizes(
        sizes.getMin(), (int) Math.round(sizes.getAverage()), sizes.getMax());
  }

  static IntSummaryStatistics sample(DataModel model, int pageSize, int pages) {
    LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
    SplittableRandom random = new SplittableRandom(0);
    IntSummaryStatistics sizes = new IntSummaryStatistics();
    byte[] page = new byte[pageSize];
    for (int i = 0; i < pages; i++) {
      model.redraw(page, 0, pageSize, random);
      sizes.accept(compressor.compress(page).length);
    }
    return sizes;
  }
}
