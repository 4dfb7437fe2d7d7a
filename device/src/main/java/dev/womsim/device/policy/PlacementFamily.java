package dev.womsim.device.policy;

import java.util.Optional;

/**
 * Makes placements from their names. To add your own, implement this and list the class in your
 * jar's {@code META-INF/services/dev.womsim.device.policy.PlacementFamily}.
 */
public interface PlacementFamily {
  /** Returns the form of the names, such as {@code dac:K}. */
  String syntax();

  /**
   * Returns a new placement of that name, or nothing if the name is not of this family's form.
   *
   * @throws IllegalArgumentException if the parameters are impossible
   */
  Optional<Placement> parse(String name);
}
