package dev.womsim.fs;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options for opening an image. A tool's configuration has only strings, so those are read too.
 *
 * @param given all of them, each with a value of its own type
 */
record ImageOptions(Map<String, Object> given) {
  private static final List<String> KNOWN =
      List.of(
          "create",
          "chip",
          "scheme",
          "logicalPages",
          "readOnly",
          "accessMode",
          "salvage",
          "upgrade",
          "policy",
          "clock");

  static ImageOptions of(Map<String, ?> env) {
    Map<String, Object> given = new HashMap<>();
    env.forEach(
        (name, value) -> given.put(name, value instanceof String text ? parse(name, text) : value));
    if (given.get("accessMode") instanceof Boolean readOnly) {
      if (!given.getOrDefault("readOnly", readOnly).equals(readOnly)) {
        throw new IllegalArgumentException(
            "options 'readOnly' and 'accessMode' disagree: give one");
      }
      given.put("readOnly", readOnly);
    }
    ImageOptions options = new ImageOptions(given);
    boolean readOnly = Options.of(given, KNOWN).readOnly();
    options.chip();
    if (options.creates() && readOnly) {
      throw new IllegalArgumentException(
          "option 'create' writes: leave out 'readOnly' and 'salvage'");
    }
    return options;
  }

  boolean creates() {
    return Options.get(given, "create", Boolean.class).orElse(false);
  }

  boolean upgrades() {
    return Options.of(given, KNOWN).upgrade();
  }

  /** Returns nothing if that is left to the permissions of the file. */
  Optional<Boolean> readOnly() {
    Options options = Options.of(given, KNOWN);
    return options.readOnly() || options.upgrade() || given.containsKey("readOnly")
        ? Optional.of(options.readOnly())
        : Optional.empty();
  }

  Profile chip() {
    return Options.get(given, "chip", Profile.class).orElseGet(() -> Profile.named("ideal"));
  }

  Scheme scheme() {
    return Options.get(given, "scheme", Scheme.class).orElseGet(Scheme::plain);
  }

  Map<String, Object> only(List<String> names) {
    Map<String, Object> some = new HashMap<>(given);
    some.keySet().retainAll(names);
    return some;
  }

  /** Text that fits no value stays as it is, and is refused for its type. */
  private static Object parse(String name, String text) {
    return switch (name) {
      case "chip" -> Profile.named(text);
      case "scheme" -> Schemes.named(text);
      case "logicalPages" -> text.matches("[0-9]{1,9}") ? Integer.valueOf(text) : text;
      case "accessMode" -> {
        if (!text.equals("readOnly") && !text.equals("readWrite")) {
          throw new IllegalArgumentException(
              "option 'accessMode' cannot be " + text + ": give readOnly or readWrite");
        }
        yield text.equals("readOnly");
      }
      default -> text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
    };
  }
}
