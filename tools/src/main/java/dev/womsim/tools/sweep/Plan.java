package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.ModeSettings;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.workload.DataModel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What to sweep, and what to draw of it.
 *
 * @param settings the values of each setting, in the order of the file. One with several is an axis
 */
public record Plan(
    Path file,
    String title,
    PointKind kind,
    Map<Setting<?>, List<JsonNode>> settings,
    List<Long> seeds,
    Drawing drawing) {
  /** The axis of sets of schemes. The schemes of one set are run together. */
  public static final String SCHEME_SETS = "schemes";

  static final String SCHEME = "scheme";

  /**
   * The curves of the page.
   *
   * @param along the axis that a curve follows, if the plan has any
   * @param x that axis, or the figure that stands in its place
   * @param lambert whether the model of write amplification is drawn too
   */
  public record Drawing(
      Optional<String> along,
      String x,
      List<String> y,
      boolean logX,
      boolean logY,
      boolean lambert) {}

  /** Returns the settings that have several values. */
  public Map<String, List<JsonNode>> axes() {
    return axesOf(settings);
  }

  static Map<String, List<JsonNode>> axesOf(Map<Setting<?>, List<JsonNode>> settings) {
    Map<String, List<JsonNode>> axes = new LinkedHashMap<>();
    settings.forEach(
        (key, values) -> {
          if (values.size() > 1) {
            axes.put(axisName(key), values);
          }
        });
    return axes;
  }

  /** Returns the plan with all its points in one mode. */
  public Plan inMode(String mode) {
    if (kind != PointKind.RUN || axes().containsKey(ModeSettings.MODE.name())) {
      throw new IllegalArgumentException(
          "`mode` is for a plan of runs that has no list of modes: leave it out");
    }
    Map<Setting<?>, List<JsonNode>> changed = new LinkedHashMap<>(settings);
    changed.put(ModeSettings.MODE, List.of(new TextNode(mode)));
    return new Plan(file, title, kind, changed, seeds, drawing);
  }

  /** Tells whether its points have cells, and none has a setting that needs them. */
  public boolean couldCount() {
    return kind == PointKind.RUN
        && !axes().containsKey(ModeSettings.MODE.name())
        && drawing.y().stream().noneMatch(figure -> figure.startsWith("cellWear"))
        && points().stream().allMatch(point -> couldCount(point.task()));
  }

  private static boolean couldCount(Task task) {
    try {
      Settings given = task.parsed();
      return new ModeSettings(given).hasCells() && new RunSettings(given).needsOfCells().isEmpty();
    } catch (IOException | IllegalArgumentException failsInAnyMode) {
      return true;
    }
  }

  /** Returns the whole grid, with the last axis and then the seed changing fastest. */
  public List<Point> points() {
    List<Map<Setting<?>, JsonNode>> cells = List.of(Map.of());
    for (Map.Entry<Setting<?>, List<JsonNode>> setting : settings.entrySet()) {
      cells =
          cells.stream()
              .flatMap(
                  cell ->
                      setting.getValue().stream().map(value -> with(cell, setting.getKey(), value)))
              .toList();
    }
    return cells.stream().flatMap(cell -> seeds.stream().map(seed -> point(cell, seed))).toList();
  }

  /** Returns a scheme's name with any file in it as the plan has it. */
  String asWritten(String scheme) {
    String folder = file.toAbsolutePath().getParent() + File.separator;
    return TableFamily.fileOf(scheme)
        .map(Path::toString)
        .map(table -> table.startsWith(folder) ? table.substring(folder.length()) : table)
        .map(
            table ->
                scheme.substring(0, scheme.indexOf(TableFamily.PREFIX))
                    + TableFamily.PREFIX
                    + table)
        .findAny()
        .orElse(scheme);
  }

  private Point point(Map<Setting<?>, JsonNode> cell, long seed) {
    Map<String, JsonNode> place = new LinkedHashMap<>();
    Map<String, String> texts = new LinkedHashMap<>();
    List<String> inputs = new ArrayList<>();
    cell.forEach(
        (key, value) -> {
          if (Objects.requireNonNull(settings.get(key)).size() > 1) {
            place.put(axisName(key), value);
          }
          texts.put(key.name(), located(key.name(), value.asText(), inputs));
        });
    texts.put("seed", Long.toString(seed));
    return new Point(place, seed, new Task(kind, texts, inputs));
  }

  /** Finds the files that a value names, which lie relative to the plan, and notes them. */
  private String located(String setting, String value, List<String> inputs) {
    UnaryOperator<String> locate =
        name -> {
          inputs.add(file.toAbsolutePath().resolveSibling(name).toString());
          return inputs.get(inputs.size() - 1);
        };
    return switch (setting) {
      case "trace" -> {
        String trace = locate.apply(value);
        Trace.filesOf(Path.of(trace)).stream().skip(1).map(Path::toString).forEach(inputs::add);
        yield trace;
      }
      case "chip" -> namesChipFile(value) ? locate.apply(value) : value;
      case "data" ->
          value.startsWith(DataModel.FILE)
              ? DataModel.FILE + locate.apply(value.substring(DataModel.FILE.length()))
              : value;
      case SCHEME ->
          Pattern.compile("(?<=" + TableFamily.PREFIX + ")[^,]+")
              .matcher(value)
              .replaceAll(
                  name ->
                      Matcher.quoteReplacement(
                          TableFamily.spelled(Path.of(locate.apply(name.group().strip())))));
      default -> value;
    };
  }

  private boolean namesChipFile(String name) {
    return ChipChoice.fileOf(name).isPresent()
        || (!ChipChoice.isBuiltIn(name) && Files.exists(file.resolveSibling(name)));
  }

  private static String axisName(Setting<?> key) {
    return key.name().equals(SCHEME) ? SCHEME_SETS : key.name();
  }

  private static Map<Setting<?>, JsonNode> with(
      Map<Setting<?>, JsonNode> cell, Setting<?> key, JsonNode value) {
    Map<Setting<?>, JsonNode> longer = new LinkedHashMap<>(cell);
    longer.put(key, value);
    return longer;
  }
}
