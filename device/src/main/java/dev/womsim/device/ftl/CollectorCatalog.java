package dev.womsim.device.ftl;

import java.util.Map;
import java.util.function.Function;

/** The collectors, by name. */
final class CollectorCatalog {
  private static final String CHOICES = "d-choices";
  private static final int USUAL_CHOICES = 8;
  private static final int MOST_CHOICES = 1024;

  private static final Map<String, Function<SlotLayout, Collector>> FIXED =
      Map.of(
          "greedy", GreedyCollector::new,
          "fifo", FifoCollector::new,
          "cost-benefit", CostBenefitCollector::new);

  private CollectorCatalog() {}

  static String fullName(String name) {
    return FIXED.containsKey(name) ? name : CHOICES + ":" + choices(name);
  }

  static Collector of(Policy policy, SlotLayout layout) {
    Function<SlotLayout, Collector> fixed = FIXED.get(policy.collector());
    return fixed != null
        ? fixed.apply(layout)
        : new ChoicesCollector(layout, choices(policy.collector()), policy.seed());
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
