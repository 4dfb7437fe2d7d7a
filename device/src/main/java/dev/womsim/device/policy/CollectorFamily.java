package dev.womsim.device.policy;

import java.util.Optional;

/**
 * Makes collectors from their names. To add your own, implement this and list the class in your
 * jar's {@code META-INF/services/dev.womsim.device.policy.CollectorFamily}.
 */
public interface CollectorFamily {
  /** Returns the form of the names, such as {@code d-choices:D}. */
  String syntax();

  /**
   * Returns a new collector of that name, or nothing if the name is not of this family's form.
   *
   * @throws IllegalArgumentException if the parameters are impossible
   */
  Optional<Collector> parse(String name);
}
