package dev.womsim.tools.survey;

import dev.womsim.device.ftl.Drive;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * A drive's open and full blocks, by stream and by their share of valid data.
 *
 * @param percentages for each stream and each tenth of that share, those of all such blocks
 */
public record BlockUse(List<List<Double>> percentages) {
  public static final int BINS = 10;

  public static BlockUse of(Drive drive, int blocks, int streams) {
    long[][] counts = new long[streams][BINS];
    long used = 0;
    for (int block = 0; block < blocks; block++) {
      OptionalInt stream = drive.streamOf(block);
      if (stream.isPresent()) {
        counts[stream.getAsInt()][Math.min(BINS - 1, (int) (BINS * drive.validShareOf(block)))]++;
        used++;
      }
    }
    double percent = Math.max(1, used) / 100.0;
    return new BlockUse(
        Arrays.stream(counts)
            .map(bins -> Arrays.stream(bins).mapToObj(count -> count / percent).toList())
            .toList());
  }
}
