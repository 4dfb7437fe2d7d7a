package dev.womsim.device.ftl.collect;

import dev.womsim.device.ftl.guard.Catalog;
import dev.womsim.device.ftl.guard.Catalog.Family;
import dev.womsim.device.policy.Collector;
import dev.womsim.device.policy.CollectorFamily;
import java.util.List;
import java.util.ServiceLoader;

/** The collectors, by name. */
public final class CollectorCatalog {
  private static final Catalog<Collector> ALL =
      new Catalog<>(
          "collector",
          List.of(
              Family.of("greedy", GreedyCollector::new),
              Family.of("fifo", FifoCollector::new),
              Family.of("cost-benefit", CostBenefitCollector::new),
              Family.numbered("d-choices:D", 1, 1024, ChoicesCollector::new)),
          () ->
              ServiceLoader.load(CollectorFamily.class).stream()
                  .map(ServiceLoader.Provider::get)
                  .map(family -> new Family<>(family.syntax(), family::parse)));

  private CollectorCatalog() {}

  /** Spells a name out, or refuses it. */
  public static String fullName(String name) {
    String full = name.equals("d-choices") ? "d-choices:8" : name;
    named(full);
    return full;
  }

  /** Returns a new collector, of a name that is spelt out. */
  public static Collector named(String name) {
    return ALL.named(name);
  }
}
