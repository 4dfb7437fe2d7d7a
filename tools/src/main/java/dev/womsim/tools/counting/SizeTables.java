package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Contents;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** The sizes of writes that a data model makes up, from a sample for each kind of write. */
final class SizeTables {
  /** The bytes that are sampled for writes of whole pages, and for each other kind. */
  private static final int WHOLE_BYTES = 4 << 20;

  private static final int PART_BYTES = 1 << 17;
  private static final int LEAST_SAMPLES = 16;

  /** A page that so many versions leave much as it was gives way to another. */
  private static final int VERSIONS = 16;

  /** The pages of a file differ far more, and so get so many times the samples. */
  private static final int FOR_FILES = 8;

  /**
   * Of a page: the sectors that hold data after a write, those written, and those that held none.
   */
  record Kind(int filled, int written, int fresh) {}

  private final Setup setup;
  private final int pageSize;
  private final Map<Kind, Calibration.Sizes[]> tables = new ConcurrentHashMap<>();

  SizeTables(Setup setup) {
    this.setup = setup;
    this.pageSize = setup.size().geometry().pageSize();
  }

  /** Any thread may ask, and gets the same. */
  Calibration.Sizes[] of(Kind kind) {
    return tables.computeIfAbsent(kind, this::sample);
  }

  private Calibration.Sizes[] sample(Kind kind) {
    SplittableRandom random =
        new SplittableRandom(
            setup.seed() + Arrays.hashCode(new int[] {kind.filled, kind.written, kind.fresh}));
    Contents contents = new Contents(setup.data(), setup.hasHashes() ? 1 : setup.churn(), random);
    BiFunction<byte[], byte[], Calibration.Sizes> sizes = Schemes.sizesOf(pageSize);
    boolean isWhole = bytesOf(kind.written) == pageSize && kind.fresh == 0;
    int count =
        Math.max(
            LEAST_SAMPLES,
            (isWhole ? WHOLE_BYTES : PART_BYTES)
                / Math.max(pageSize, 4096)
                * (setup.drawsFromFile() ? FOR_FILES : 1));
    Calibration.Sizes[] table = new Calibration.Sizes[count];
    byte[] page = new byte[pageSize];
    for (int i = 0; i < count; i++) {
      if (i == 0 || kind.fresh > 0 || (i % VERSIONS == 0 && setup.churn() * VERSIONS < 1)) {
        Arrays.fill(page, (byte) 0);
        contents.forget(0, pageSize);
        if (kind.filled > kind.fresh) {
          contents.make(0, page, 0, bytesOf(kind.filled - kind.fresh));
        }
      }
      byte[] old = page.clone();
      int end = kind.fresh > 0 ? kind.filled : random.nextInt(kind.written, kind.filled + 1);
      contents.make(0, page, bytesOf(end - kind.written), bytesOf(end));
      table[i] = sizes.apply(old, page);
    }
    return table;
  }

  private int bytesOf(int sectors) {
    return Math.min(pageSize, sectors * DataModel.SECTOR);
  }
}
