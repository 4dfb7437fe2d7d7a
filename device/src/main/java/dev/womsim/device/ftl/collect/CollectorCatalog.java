package dev.womsim.device.ftl.collect;

import java.util.Map;
import java.util.function.BiFunction;

/** The collectors, by name. */
public final class CollectorCatalog {
  private static final String CHOICES = "d-choices";
  private static final int USUAL_CHOICES = 8;
  private static final int MOST_CHOICES = 1024;

  private static final Map<String, BiFunction<Integer, Integer, Collector>> FIXED =
      Map.of(
          "greedy", GreedyCollector::new,
          "fifo", (blocks, blockWeight) -> new FifoCollector(blocks),
          "cost-benefit", CostBenefitCollector::new);

  private CollectorCatalog() {}

  public static String fullName(String name) {
    return FIXED.containsKey(name) ? name : CHOICES + ":" + choices(name);
  }

  /** Takes the weight of a block that collection would gain nothing from too. */
  public static Collector of(String name, int blocks, int blockWeight, long seed) {
    BiFunction<Integer, Integer, Collector> fixed = FIXED.get(name);
    return fixed != null
        ? fixed.apply(blocks, blockWeight)
        : new ChoicesCollector(blocks, choices(name), seed);
  }

  private static int choices(String name) {
    if (name.equals(CHOICES)) {
      return USUAL_CHOICES;
    }
    int choices =
        name.matches(CHOICES + ":\\d{1,9}")
            ? Integer.parseInt(name.substring(CHOICES.length() + 1))
            : 0;
    if (choices < 1 || choices > MOST_CHOICES) {
      throw new IllegalArgumentException(
          "unknown collector '"
              + name
              + "': use greedy, fifo, cost-benefit, or d-choices:D with D from 1 to "
              + MOST_CHOICES);
    }
    return choices;
  }
}
