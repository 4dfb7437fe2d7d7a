package dev.womsim.tools.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;

/** Whole-page writes over all logical pages, by a rule. */
public final class Synthetic implements Workload {
  /** Chooses the pages. */
  public interface Rule {
    IntSupplier start(int pages, SplittableRandom random);

    default int reach(int pages) {
      return pages;
    }

    default long period(int pages) {
      return 1;
    }
  }

  private final String name;
  private final Rule rule;

  private Synthetic(String name, Rule rule) {
    this.name = name;
    this.rule = rule;
  }

  /** The catalog of workloads. */
  public static Synthetic named(String name) {
    NamedValue setting = new NamedValue("`workload`", name);
    return new Synthetic(
        name,
        switch (setting.form()) {
          case "uniform" -> (pages, random) -> () -> random.nextInt(pages);
          case "sequential" -> new Sequential();
          case "zipf:" -> zipf(setting);
          case "hotcold:" -> hotCold(setting);
          default ->
              throw setting.refusal("use uniform, sequential, zipf:THETA or hotcold:PAGES/WRITES");
        });
  }

  /** Takes a user's rule, which is checked as it runs. */
  public static Synthetic own(String name, Rule rule) {
    return new Synthetic(name, new CheckedRule(name, rule));
  }

  public String name() {
    return name;
  }

  @Override
  public WriteStream open(int logicalPages, int pageSize, SplittableRandom random) {
    IntSupplier pages = rule.start(logicalPages, random);
    return write -> {
      write.page = pages.getAsInt();
      write.from = 0;
      write.to = pageSize;
    };
  }

  @Override
  public int reach(int logicalPages) {
    return rule.reach(logicalPages);
  }

  @Override
  public long period(int logicalPages) {
    return rule.period(logicalPages);
  }

  private static Rule zipf(NamedValue setting) {
    double theta = NamedValue.number(setting.argument());
    if (!(theta >= 0 && theta <= 10)) {
      throw setting.refusal("give an exponent from 0 to 10, such as zipf:0.99");
    }
    return (pages, random) -> new Zipf(theta, pages, random);
  }

  private static Rule hotCold(NamedValue setting) {
    double[] shares =
        Arrays.stream(setting.argument().split("/", -1)).mapToDouble(NamedValue::number).toArray();
    double whole = Arrays.stream(shares).anyMatch(share -> share > 1) ? 100 : 1;
    if (shares.length != 2
        || !(shares[0] > 0 && shares[0] < whole && shares[1] >= 0 && shares[1] <= whole)) {
      throw setting.refusal(
          "give the hot shares of pages and writes, as percentages (hotcold:20/80) or, if neither is above 1, as fractions");
    }
    return new HotCold(shares[0] / whole, shares[1] / whole);
  }

  private static final class Sequential implements Rule {
    @Override
    public IntSupplier start(int pages, SplittableRandom random) {
      AtomicLong written = new AtomicLong();
      return () -> (int) (written.getAndIncrement() % pages);
    }

    @Override
    public long period(int pages) {
      return pages;
    }
  }

  /** The first share of the pages takes the second share of the writes, uniformly. */
  private record HotCold(double pageShare, double writeShare) implements Rule {
    @Override
    public IntSupplier start(int pages, SplittableRandom random) {
      int hot = hot(pages);
      return () ->
          random.nextDouble() < writeShare || hot == pages
              ? random.nextInt(hot)
              : hot + random.nextInt(pages - hot);
    }

    @Override
    public int reach(int pages) {
      return (writeShare > 0 ? hot(pages) : 0) + (writeShare < 1 ? pages - hot(pages) : 0);
    }

    private int hot(int pages) {
      return (int) Math.max(1, Math.min(pages - 1, Math.round(pages * pageShare)));
    }
  }
}
