package dev.womsim.tools.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The paths and types in all the JSON that it is shown, and the columns of CSV. */
final class Fields {
  static final String ONLY_NULL = "exists, and was always null";

  private final Map<String, List<JsonNode>> values = new TreeMap<>();
  private final List<String> columns = new ArrayList<>();

  void addJson(String output, JsonNode json) {
    add(output + ": $", json);
  }

  void addCsv(String output, String csv) {
    for (String column : csv.lines().findFirst().orElseThrow().split(",", -1)) {
      columns.add(output + ": column " + column);
    }
  }

  Promises promises() {
    Promises promises = new Promises();
    columns.forEach(promises::promise);
    values.forEach(
        (path, seen) -> {
          List<JsonNode> present = seen.stream().filter(value -> !value.isNull()).toList();
          List<String> types = present.stream().map(Fields::typeOf).distinct().toList();
          promises.imply(path + " " + ONLY_NULL);
          if (types.isEmpty()) {
            promises.promise(path + " " + ONLY_NULL);
          }
          for (String type : types) {
            String promise = path + " " + type;
            if (present.stream().allMatch(JsonNode::isIntegralNumber) && !isAMean(path)) {
              promises.imply(promise);
              promise = path + " integer";
            }
            promises.promise(promise);
            if (present.size() < seen.size()) {
              promises.demand(path + " may be null", promise);
            }
            if (!path.endsWith("[]") && seen.size() < objectsAround(path)) {
              promises.demand(path + " may be absent", promise);
            }
          }
        });
    return promises;
  }

  /** A sweep writes a mean that happens to be whole as an integer. */
  private static boolean isAMean(String path) {
    return path.contains("$/rows[]/");
  }

  private long objectsAround(String path) {
    String parent = path.substring(0, Math.max(0, path.lastIndexOf('/')));
    return values.getOrDefault(parent, List.of()).stream().filter(JsonNode::isObject).count();
  }

  private void add(String path, JsonNode value) {
    values.computeIfAbsent(path, key -> new ArrayList<>()).add(value);
    if (value.isArray()) {
      value.forEach(element -> add(path + "[]", element));
    }
    value.properties().forEach(field -> add(path + "/" + field.getKey(), field.getValue()));
  }

  private static String typeOf(JsonNode value) {
    return value.getNodeType().name().toLowerCase(Locale.ROOT);
  }
}
