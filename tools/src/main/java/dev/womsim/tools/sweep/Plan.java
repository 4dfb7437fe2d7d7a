package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.workload.DataModel;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What to sweep, and what to draw of it.
 *
 * @param settings the values of each option, in the order of the file. One with several is an axis
 */
public record Plan(
    Path file,
    String title,
    Job job,
    Map<Key, List<JsonNode>> settings,
    List<Long> seeds,
    Drawing drawing) {
  /** The axis of sets of schemes. The schemes of one set are run together. */
  public static final String SCHEME_SETS = "schemes";

  static final String SCHEME = "scheme";

  /** These options may be given again, and a plan parts their values by semicolons. */
  private static final Set<String> REPEATED = Set.of("device", "where");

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

  /** Returns the options that have several values. */
  public Map<String, List<JsonNode>> axes() {
    return axesOf(settings);
  }

  static Map<String, List<JsonNode>> axesOf(Map<Key, List<JsonNode>> settings) {
    Map<String, List<JsonNode>> axes = new LinkedHashMap<>();
    settings.forEach(
        (key, values) -> {
          if (values.size() > 1) {
            axes.put(axisName(key), values);
          }
        });
    return axes;
  }

  /** Returns the whole grid, with the last axis and then the seed changing fastest. */
  public List<Point> points() {
    List<Map<Key, JsonNode>> cells = List.of(Map.of());
    for (Map.Entry<Key, List<JsonNode>> setting : settings.entrySet()) {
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

  private Point point(Map<Key, JsonNode> cell, long seed) {
    Map<String, JsonNode> place = new LinkedHashMap<>();
    List<String> words = new ArrayList<>(job.words());
    List<String> last = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    cell.forEach(
        (key, value) -> {
          if (Objects.requireNonNull(settings.get(key)).size() > 1) {
            place.put(axisName(key), value);
          }
          String text = located(key.name(), value.asText(), inputs);
          if (key.name().equals(job.argument())) {
            Collections.addAll(last, "--", text);
          } else if (REPEATED.contains(key.name())) {
            Stream.of(text.split(";", -1)).flatMap(key::wordsFor).forEach(words::add);
          } else {
            key.wordsFor(text).forEach(words::add);
          }
        });
    Collections.addAll(words, "--seed=" + seed, "--json=-");
    words.addAll(last);
    return new Point(place, seed, new Task(words, inputs));
  }

  /** Finds the files that a value names, which lie relative to the plan, and notes them. */
  private String located(String option, String value, List<String> inputs) {
    UnaryOperator<String> locate =
        name -> {
          inputs.add(file.toAbsolutePath().resolveSibling(name).toString());
          return inputs.get(inputs.size() - 1);
        };
    return switch (option) {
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

  private static String axisName(Key key) {
    return key.name().equals(SCHEME) ? SCHEME_SETS : key.name();
  }

  private static Map<Key, JsonNode> with(Map<Key, JsonNode> cell, Key key, JsonNode value) {
    Map<Key, JsonNode> longer = new LinkedHashMap<>(cell);
    longer.put(key, value);
    return longer;
  }
}
