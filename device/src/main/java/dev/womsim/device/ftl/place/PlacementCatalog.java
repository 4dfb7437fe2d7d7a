package dev.womsim.device.ftl.place;

import dev.womsim.device.ftl.guard.Catalog;
import dev.womsim.device.ftl.guard.Catalog.Family;
import dev.womsim.device.policy.Placement;
import dev.womsim.device.policy.PlacementFamily;
import java.util.List;
import java.util.ServiceLoader;

/** The placements, by name. */
public final class PlacementCatalog {
  private static final Catalog<Placement> ALL =
      new Catalog<>(
          "placement",
          List.of(
              Family.of("single", () -> new HintedPlacement(1)),
              Family.of("two", CopiesApart::new),
              Family.numbered("dac:K", 2, Placement.MAX_STREAMS, Dac::new),
              Family.of("sepbit", SepBit::new),
              Family.numbered("hint:K", 1, Placement.MAX_STREAMS, HintedPlacement::new)),
          () ->
              ServiceLoader.load(PlacementFamily.class).stream()
                  .map(ServiceLoader.Provider::get)
                  .map(family -> new Family<>(family.syntax(), family::parse)));

  private PlacementCatalog() {}

  /** Spells a name out, or refuses it. */
  public static String fullName(String name) {
    String full = name.equals("dac") || name.equals("hint") ? name + ":4" : name;
    named(full);
    return full;
  }

  /** Returns a new placement, of a name that is spelt out. */
  public static Placement named(String name) {
    return ALL.named(name);
  }
}
