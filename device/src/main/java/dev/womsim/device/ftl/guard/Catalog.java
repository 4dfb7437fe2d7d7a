package dev.womsim.device.ftl.guard;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Policies of one kind by name: the built-in ones, and then those on the class path. */
public record Catalog<T>(
    String kind, List<Family<T>> builtIn, Supplier<Stream<Family<T>>> fromJars) {
  /** The form of some names, and what makes a new policy from each. */
  public record Family<T>(String syntax, Function<String, Optional<T>> parse) {
    /** Returns the family of one name. */
    public static <T> Family<T> of(String name, Supplier<T> maker) {
      return new Family<>(
          name, given -> given.equals(name) ? Optional.of(maker.get()) : Optional.empty());
    }

    /** Returns the family of a form such as {@code dac:K}, whose number has limits. */
    public static <T> Family<T> numbered(String syntax, int least, int most, IntFunction<T> maker) {
      String[] parts = syntax.split(":", -1);
      return new Family<>(
          syntax + " with " + parts[1] + " from " + least + " to " + most,
          given ->
              Optional.of(given)
                  .filter(name -> name.matches(parts[0] + ":\\d{1,9}"))
                  .map(name -> Integer.parseInt(name.substring(parts[0].length() + 1)))
                  .filter(number -> number >= least && number <= most)
                  .map(maker::apply));
    }
  }

  /** Returns a new policy, or refuses its name with an {@link IllegalArgumentException}. */
  public T named(String name) {
    return firstOf(builtIn, name).orElseGet(() -> namedInJar(name));
  }

  private T namedInJar(String name) {
    List<Family<T>> others;
    Optional<T> found;
    try {
      others = fromJars.get().toList();
      found = firstOf(others, name);
    } catch (Throwable e) {
      String deed = PolicyFault.describe(Objects.requireNonNullElse(e.getCause(), e));
      throw new IllegalArgumentException(
          "a jar's "
              + kind
              + " family, asked for '"
              + name
              + "', "
              + deed
              + ": change the name, or mend the jar",
          e);
    }
    String known =
        Stream.concat(builtIn.stream(), others.stream())
            .map(Family::syntax)
            .collect(Collectors.joining(", "));
    return found.orElseThrow(
        () -> new IllegalArgumentException("unknown " + kind + " '" + name + "': use " + known));
  }

  private static <T> Optional<T> firstOf(List<Family<T>> families, String name) {
    return families.stream()
        .flatMap(
            family ->
                Objects.requireNonNull(family.parse().apply(name), "its parse gave null").stream())
        .findFirst();
  }
}
