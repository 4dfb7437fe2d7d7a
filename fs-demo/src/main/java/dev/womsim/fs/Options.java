package dev.womsim.fs;

import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.Scheme;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options of {@link FlashFileSystems}, checked. */
record Options(
    boolean readOnly,
    boolean salvage,
    boolean upgrade,
    Optional<Integer> logicalPages,
    Optional<Scheme> scheme,
    Policy policy,
    Clock clock) {

  static final List<String> OF_FORMAT = List.of("logicalPages", "policy", "clock");
  static final List<String> OF_MOUNT =
      List.of("readOnly", "scheme", "policy", "clock", "salvage", "upgrade");

  static Options toFormat(Map<String, ?> given) {
    return of(given, OF_FORMAT);
  }

  static Options toMount(Map<String, ?> given) {
    return of(given, OF_MOUNT);
  }

  static Options of(Map<String, ?> given, List<String> known) {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "unknown option '" + name + "': use one of " + String.join(", ", known));
      }
    }
    boolean salvage = get(given, "salvage", Boolean.class).orElse(false);
    boolean readOnly = salvage || get(given, "readOnly", Boolean.class).orElse(false);
    boolean upgrade = get(given, "upgrade", Boolean.class).orElse(false);
    if (readOnly && upgrade) {
      throw new IllegalArgumentException(
          "option 'upgrade' writes: leave out 'readOnly' and 'salvage'");
    }
    return new Options(
        readOnly,
        salvage,
        upgrade,
        get(given, "logicalPages", Integer.class),
        get(given, "scheme", Scheme.class),
        get(given, "policy", Policy.class).orElse(Policy.DEFAULT),
        get(given, "clock", Clock.class).orElseGet(Clock::systemUTC));
  }

  static <T> Optional<T> get(Map<String, ?> given, String name, Class<T> type) {
    Object value = given.get(name);
    if (value != null && !type.isInstance(value)) {
      throw new IllegalArgumentException(
          "option '" + name + "' cannot be " + value + ": give a " + type.getName());
    }
    return Optional.ofNullable(value).map(type::cast);
  }
}
