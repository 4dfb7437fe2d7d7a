package dev.womsim.tools.flashlog;

import dev.womsim.device.nand.Counts;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a log has done to a chip.
 *
 * @param reads those of the log, as are its programs; each may span pages
 * @param withoutData the programs that came without their bytes
 * @param done as the chip counted it
 * @param erasesBefore of each block, before the log
 * @param erases of each block, in the log
 */
@SuppressWarnings("ArrayRecordComponent") // One long for each block, and never compared.
public record Replayed(
    Path log,
    String format,
    long reads,
    long programs,
    long bytesProgrammed,
    long withoutData,
    Counts done,
    long[] erasesBefore,
    long[] erases,
    List<String> warnings) {
  /**
   * Returns how often the log can run, this time included, until a block has had so many erases.
   */
  public OptionalDouble runsUntil(double life) {
    return IntStream.range(0, erases.length)
        .filter(block -> erases[block] > 0)
        .mapToDouble(block -> Math.max(0, life - erasesBefore[block]) / erases[block])
        .min();
  }
}
