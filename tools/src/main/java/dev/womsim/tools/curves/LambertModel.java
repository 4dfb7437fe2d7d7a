package dev.womsim.tools.curves;

/**
 * Write amplification under greedy collection and uniform writes, for large blocks on a large
 * drive. Xiang and Kurkoski (arXiv 1110.4245) give it as a / (a + W(−a·e^−a)), where a is 1 plus
 * the over-provisioning.
 */
final class LambertModel {
  private LambertModel() {}

  static double writeAmplification(double op) {
    double a = 1 + op;
    double z = -a * StrictMath.exp(-a);
    // On its principal branch W lies in (−1, 0), where w·e^w rises.
    double low = -1;
    double high = 0;
    for (int step = 0; step < 60; step++) {
      double w = (low + high) / 2;
      if (w * StrictMath.exp(w) < z) {
        low = w;
      } else {
        high = w;
      }
    }
    return a / (a + low);
  }
}
