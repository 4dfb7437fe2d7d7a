package dev.womsim.tools.workload;

import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** A user's choice of pages, refused where it would make the figures wrong. */
record CheckedRule(String name, Synthetic.Rule rule) implements Synthetic.Rule {
  private static final int COMPARED_WRITES = 256;

  @Override
  public IntSupplier start(int pages, SplittableRandom random) {
    requireRepeatable(pages);
    IntSupplier chosen = rule.start(pages, random);
    return () -> {
      int page = chosen.getAsInt();
      if (page < 0 || page >= pages) {
        throw refusal("writes logical page " + page + ": keep to 0 to " + (pages - 1));
      }
      return page;
    };
  }

  @Override
  public int reach(int pages) {
    int reach = rule.reach(pages);
    if (reach < 1 || reach > pages) {
      throw refusal("claims to write " + reach + " pages: give 1 to " + pages);
    }
    return reach;
  }

  @Override
  public long period(int pages) {
    long period = rule.period(pages);
    if (period < 1 || period > Integer.MAX_VALUE) {
      throw refusal("has a period of " + period + ": give 1 to " + Integer.MAX_VALUE);
    }
    return period;
  }

  /** Two streams side by side show both a state that they share and a generator of their own. */
  private void requireRepeatable(int pages) {
    IntSupplier one = rule.start(pages, new SplittableRandom(0));
    IntSupplier other = rule.start(pages, new SplittableRandom(0));
    for (int i = 0; i < COMPARED_WRITES; i++) {
      if (one.getAsInt() != other.getAsInt()) {
        throw refusal(
            "would give each scheme other writes: draw only from the generator that it is given, and keep all state in the stream");
      }
    }
  }

  private IllegalArgumentException refusal(String causeAndRemedy) {
    return new IllegalArgumentException("workload " + name + " " + causeAndRemedy);
  }
}
