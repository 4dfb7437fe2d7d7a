package dev.womsim.womcodes;

import dev.womsim.womcodes.code.WomCode;
import java.util.List;
import java.util.Optional;

/**
 * Makes codes from their names. To add your own, implement this and list the class in your jar's
 * {@code META-INF/services/dev.womsim.womcodes.CodeFamily}.
 */
public interface CodeFamily {
  /** Returns the form of the names, such as {@code tabular:M:K:L}. */
  String syntax();

  /** Returns the names of a few members, for listings. */
  List<String> examples();

  /**
   * Returns the code of that name, or nothing if the name is not of this family's form.
   *
   * @throws IllegalArgumentException if the parameters are impossible
   */
  Optional<WomCode> parse(String name);
}
