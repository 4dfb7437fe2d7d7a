package dev.womsim.device.fault;

import dev.womsim.device.ecc.Ecc;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * Tells when a block is worn out: once a codeword's chance of failing, over its data bits, passes
 * {@link Ecc#MOST_UNCORRECTABLE} at the age at which data is read. Reads do not count.
 *
 * <p>Wear is given for each {@link #STRETCH} bytes along a page.
 */
public final class WearOut {
  /** The bytes of a page whose wear counts as equal. */
  public static final int STRETCH = 64;

  private final Ageing ageing;
  private final Ecc ecc;

  /** Takes the chip's errors, and the code that has to correct them. */
  public WearOut(Ageing ageing, Ecc ecc) {
    this.ageing = ageing;
    this.ecc = ecc;
  }

  /** Tells whether pages are worn out whose stretches have had so many cycles. */
  public boolean isReachedAt(double[] cycles) {
    int perCodeword = Math.max(1, ecc.stepBytes() / STRETCH);
    double failures = 0;
    for (int from = 0; from < cycles.length; from += perCodeword) {
      int to = Math.min(cycles.length, from + perCodeword);
      double rate =
          Arrays.stream(cycles, from, to)
              .map(one -> ageing.errors().rate(one, ageing.retentionDays(), 0))
              .average()
              .orElseThrow();
      failures += (to - from) * ecc.failureChance(rate);
    }
    return failures / cycles.length > Ecc.MOST_UNCORRECTABLE * ecc.stepBytes() * Byte.SIZE;
  }

  /**
   * Returns the erases that a block takes after the chip's {@linkplain Ageing#cycles first cycles},
   * or nothing if it outlasts {@link Ageing#MOST}.
   *
   * @param programmed for each stretch, as {@link Ageing#cyclesAnErase} takes it
   */
  public OptionalDouble erasesLeft(double[] programmed, double reprogrammed) {
    DoublePredicate isWorn =
        erases ->
            isReachedAt(
                Arrays.stream(programmed)
                    .map(
                        one ->
                            (double) ageing.cycles()
                                + erases * ageing.cyclesAnErase(one, reprogrammed))
                    .toArray());
    double erases = 0;
    if (!isWorn.test((double) Ageing.MOST)) {
      return OptionalDouble.empty();
    }
    for (double step = (double) Long.highestOneBit(Ageing.MOST); step > 1e-4; step /= 2) {
      erases += isWorn.test(erases + step) ? 0 : step;
    }
    return OptionalDouble.of(erases);
  }
}
