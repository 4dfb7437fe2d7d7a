package dev.womsim.womcodes.scheme;

/** A mean of whole numbers that can begin again, as none in the JDK can. */
final class Mean {
  private long sum;
  private int count;

  void clear() {
    sum = 0;
    count = 0;
  }

  void add(int number) {
    sum += number;
    count++;
  }

  double orElse(double ofNone) {
    return count == 0 ? ofNone : (double) sum / count;
  }
}
