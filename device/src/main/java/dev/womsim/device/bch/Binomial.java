package dev.womsim.device.bch;

/** The chance that a codeword has too many errors, where those are independent. */
public final class Binomial {
  private Binomial() {}

  /** Returns the chance that more than so many of some bits are wrong. */
  public static double tail(int bits, int most, double rate) {
    double logOfOdds = StrictMath.log(rate / (1 - rate));
    double logOfTerm = bits * StrictMath.log1p(-rate);
    double head = 0;
    for (int wrong = 0; wrong <= most; wrong++) {
      head += StrictMath.exp(logOfTerm);
      logOfTerm += logOfOdds + StrictMath.log((bits - wrong) / (wrong + 1.0));
    }
    if (head < 0.5) {
      return 1 - head;
    }
    // A small tail would be lost in that subtraction.
    double tail = 0;
    double term = StrictMath.exp(logOfTerm);
    for (int wrong = most + 1; tail + term > tail; wrong++) {
      tail += term;
      term *= (bits - wrong) / (wrong + 1.0) * rate / (1 - rate);
    }
    return tail;
  }
}
