package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.Calibration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiFunction;

/** Measures a write as the schemes would see it, by compressing and diffing its real bytes. */
public final class PageSizes implements BiFunction<byte[], byte[], Calibration.Sizes> {
  private final DeltaCodec codec;

  public PageSizes(int pageSize) {
    this.codec = new DeltaCodec(pageSize);
  }

  @Override
  public Calibration.Sizes apply(byte[] old, byte[] page) {
    codec.prepare(page);
    return new Calibration.Sizes(
        Math.min(page.length, codec.compressedLength()),
        Arrays.equals(old, page) ? 0 : codec.costAfter(old),
        page.length * Byte.SIZE - BitSet.valueOf(page).cardinality());
  }
}
