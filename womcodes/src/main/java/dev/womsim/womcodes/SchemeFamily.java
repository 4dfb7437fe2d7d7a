package dev.womsim.womcodes;

import dev.womsim.device.ftl.Scheme;
import java.util.Optional;

/**
 * Makes schemes from their names. To add your own, implement this and list the class in your jar's
 * {@code META-INF/services/dev.womsim.womcodes.SchemeFamily}.
 */
public interface SchemeFamily {
  /** Returns the form of the names, such as {@code wom:CODE}. */
  String syntax();

  /**
   * Returns the scheme of that name, or nothing if the name is not of this family's form.
   *
   * @throws IllegalArgumentException if the parameters are impossible
   */
  Optional<Scheme> parse(String name);
}
