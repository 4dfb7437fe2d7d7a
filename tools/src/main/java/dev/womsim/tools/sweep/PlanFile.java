package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.sweep.Plan.Drawing;
import dev.womsim.tools.text.TomlFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads a plan. {@code docs/sweeps.md} is the specification. */
public final class PlanFile {
  static final int MAX_POINTS = 100_000;

  private static final List<String> OWN_KEYS =
      List.of("command", "title", "seeds", "x", "y", "log", "reference");

  /** What a single run can write, and a point must not. */
  private static final List<String> OUTPUTS =
      List.of("json", "csv", "html", "figures", "history", "image", "force", "survey");

  private final TomlFile toml;
  private final PointKind kind;

  private PlanFile(TomlFile toml, PointKind kind) {
    this.toml = toml;
    this.kind = kind;
  }

  /** Refuses a plan that is wrong, before any work. */
  public static Plan read(Path file) throws IOException {
    TomlFile any = TomlFile.read(file, keysOf(PointKind.values()));
    PointKind kind =
        any.choice("command", PointKind.class)
            .orElse(
                any.keys().contains(PointKind.REGISTER_RUN.subject())
                    ? PointKind.REGISTER_RUN
                    : PointKind.RUN);
    return new PlanFile(TomlFile.read(file, keysOf(kind)), kind).plan(file);
  }

  private Plan plan(Path file) {
    Map<Setting<?>, List<JsonNode>> settings = new LinkedHashMap<>();
    for (String name : toml.keys()) {
      if (OUTPUTS.contains(name)) {
        throw toml.refusal(
            name + " is no part of a plan, since a sweep writes its own files; leave it out");
      }
      Setting<?> key = Settings.find(kind.settings(), name).orElse(null);
      if (key != null && !name.equals("seed") && settings.put(key, valuesOf(name, key)) != null) {
        throw toml.refusal(key.name() + " is given twice; leave one out");
      }
    }
    if (kind == PointKind.REGISTER_RUN && !toml.keys().contains(kind.subject())) {
      throw toml.refusal("it names no register; add a line such as register = \"tabular\"");
    }
    if (toml.keys().isEmpty()) {
      throw toml.refusal("it is empty; write lines such as op = [0.1, 0.28]");
    }
    List<Long> seeds = seeds();
    if (settings.values().stream().mapToDouble(List::size).reduce(seeds.size(), (a, b) -> a * b)
        > MAX_POINTS) {
      throw tooMany();
    }
    String title = toml.text("title").orElse(String.valueOf(file.getFileName()));
    return new Plan(file, title, kind, settings, seeds, drawing(Plan.axesOf(settings)));
  }

  private List<JsonNode> valuesOf(String name, Setting<?> key) {
    List<JsonNode> items = itemsOf(name);
    if (name.equals(Plan.SCHEME)) {
      boolean sets = items.stream().anyMatch(JsonNode::isArray);
      items =
          sets
              ? items.stream()
                  .map(set -> joined(set.isArray() ? set.valueStream() : Stream.of(set)))
                  .toList()
              : List.of(joined(items.stream()));
    }
    List<JsonNode> values =
        items.stream().map(item -> checked(name, item, key.isSwitch())).toList();
    if (values.stream().map(JsonNode::asText).distinct().count() < values.size()) {
      throw toml.refusal(name + " has a value twice; leave one out");
    }
    return values;
  }

  private JsonNode checked(String name, JsonNode value, boolean isFlag) {
    boolean isNumber =
        value.isNumber()
            && Math.abs(value.asDouble()) < 1e30
            && (value.asDouble() == 0 || Math.abs(value.asDouble()) > 1e-30);
    if (isFlag
        ? !value.isBoolean()
        : !isNumber && !(value.isTextual() && !value.asText().contains("\0"))) {
      throw toml.refusal(
          name
              + " = "
              + value
              + " is impossible: use "
              + (isFlag ? "true or false" : "a number or text in quotes")
              + ", or a list of such");
    }
    // So that 1e6 can count writes.
    return isNumber
        ? new DecimalNode(new BigDecimal(value.decimalValue().stripTrailingZeros().toPlainString()))
        : value;
  }

  private List<Long> seeds() {
    List<String> given = Stream.of("seeds", "seed").filter(toml.keys()::contains).toList();
    if (given.size() != 1) {
      if (!given.isEmpty()) {
        throw toml.refusal("seed and seeds exclude each other; leave one out");
      }
      return List.of(1L);
    }
    String name = given.get(0);
    List<JsonNode> items = itemsOf(name);
    boolean isCount = name.equals("seeds") && !toml.node(name).isArray();
    if (!items.stream()
            .allMatch(
                item ->
                    item.isIntegralNumber()
                        && item.canConvertToLong()
                        && (!isCount || item.asLong() > 0))
        || Set.copyOf(items).size() < items.size()) {
      throw toml.refusal(
          name
              + " = "
              + toml.node(name)
              + " is impossible: use seeds = 5 for the first five, or a list of different whole numbers");
    }
    if (isCount && items.get(0).asLong() > MAX_POINTS) {
      throw tooMany();
    }
    return isCount
        ? LongStream.rangeClosed(1, items.get(0).asLong()).boxed().toList()
        : items.stream().map(JsonNode::asLong).toList();
  }

  private Drawing drawing(Map<String, List<JsonNode>> axes) {
    Optional<String> usual =
        axes.entrySet().stream()
            .filter(axis -> axis.getValue().stream().allMatch(JsonNode::isNumber))
            .map(Map.Entry::getKey)
            .findFirst()
            .or(() -> axes.keySet().stream().findFirst());
    List<String> choices = Stream.concat(axes.keySet().stream(), kind.figures().stream()).toList();
    String x =
        toml.text("x").map(name -> toml.known("x", name, choices)).or(() -> usual).orElse("");
    List<String> y =
        toml.keys().contains("y")
            ? itemsOf("y").stream()
                .map(name -> toml.known("y", name.asText(), kind.figures()))
                .distinct()
                .toList()
            : kind.usualFigures();
    String log =
        toml.text("log").map(name -> toml.known("log", name, List.of("x", "y", "xy"))).orElse("");
    boolean lambert =
        toml.text("reference")
            .map(name -> toml.known("reference", name, List.of("lambert")))
            .isPresent();
    if (lambert
        && !(x.equals("op")
            && y.contains("writeAmplification")
            && axes.getOrDefault(x, List.of()).stream().allMatch(JsonNode::isNumber))) {
      throw toml.refusal(
          "the Lambert curve is of writeAmplification against op; give a list of numbers for op, and make it x");
    }
    return new Drawing(
        axes.containsKey(x) ? Optional.of(x) : usual,
        x,
        y,
        log.contains("x"),
        log.contains("y"),
        lambert);
  }

  private List<JsonNode> itemsOf(String name) {
    JsonNode value = toml.node(name);
    if (value.isArray() && value.isEmpty()) {
      throw toml.refusal(name + " is an empty list; give it a value, or leave it out");
    }
    return value.isArray() ? value.valueStream().toList() : List.of(value);
  }

  private IllegalArgumentException tooMany() {
    return toml.refusal(
        "it passes the limit of " + MAX_POINTS + " points; split it into several plans");
  }

  private static JsonNode joined(Stream<JsonNode> names) {
    return new TextNode(names.map(JsonNode::asText).collect(Collectors.joining(",")));
  }

  private static List<String> keysOf(PointKind... kinds) {
    Stream<String> settings =
        Stream.of(kinds)
            .flatMap(kind -> kind.settings().stream())
            .flatMap(setting -> setting.names().stream());
    return Stream.of(settings, OUTPUTS.stream(), OWN_KEYS.stream())
        .flatMap(keys -> keys)
        .distinct()
        .toList();
  }
}
