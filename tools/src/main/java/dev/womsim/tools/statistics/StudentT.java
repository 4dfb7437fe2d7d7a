package dev.womsim.tools.statistics;

/** Student's t distribution. */
final class StudentT {
  private static final double CONFIDENCE = 0.95;

  private StudentT() {}

  /** Returns the t within which 95% of the distribution lies, by bisection on its angle. */
  static double quantile(int freedom) {
    double low = 0;
    double high = Math.PI / 2;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (shareWithin(middle, freedom) < CONFIDENCE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(freedom) * StrictMath.tan(low);
  }

  /** Returns P(|T| < √freedom · tan angle), which for whole degrees of freedom is a finite sum. */
  private static double shareWithin(double angle, int freedom) {
    boolean odd = freedom % 2 == 1;
    double cosine = StrictMath.cos(angle);
    double sum = 0;
    double term = odd ? cosine : 1;
    for (int power = odd ? 1 : 0; power <= freedom - 2; power += 2) {
      sum += term;
      term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? 2 / Math.PI * (angle + StrictMath.sin(angle) * sum) : StrictMath.sin(angle) * sum;
  }
}
