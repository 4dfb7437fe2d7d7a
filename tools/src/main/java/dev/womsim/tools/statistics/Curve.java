package dev.womsim.tools.statistics;

/** What a {@link Timeline} has recorded: a total that rises from 0, straight between samples. */
public final class Curve {
  private final long[] samples;
  private final long stride;
  private final long length;
  private final long total;

  Curve(long[] samples, long stride, long length, long total) {
    this.samples = samples;
    this.stride = stride;
    this.length = length;
    this.total = total;
  }

  public long length() {
    return length;
  }

  public long total() {
    return total;
  }

  /** Returns the total after so many ticks, from 0 to the length. */
  public double at(double ticks) {
    if (ticks >= length) {
      return (double) total;
    }
    int before = (int) (ticks / stride);
    long from = before * stride;
    long next = before + 1 < samples.length ? samples[before + 1] : total;
    return samples[before]
        + (next - samples[before]) * (ticks - from) / Math.min(stride, length - from);
  }

  /** Returns how much the total rose between two shares of the length. */
  public double riseBetween(double from, double to) {
    return at(to * length) - at(from * length);
  }

  /** Returns how much the total rose in the last so many ticks. */
  public double riseInLast(long ticks) {
    return total - at((double) (length - ticks));
  }
}
