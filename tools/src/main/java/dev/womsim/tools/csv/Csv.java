package dev.womsim.tools.csv;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes rows under a header. Columns come in the order in which they are first seen; a nested
 * object gives columns such as {@code blockWear.mean}, a list one cell with semicolons, and null an
 * empty cell. Text that a spreadsheet would run as a formula gets an apostrophe in front.
 *
 * <p>That is text that begins with {@code =}, {@code +}, {@code -} or {@code @}, or has one of
 * those after a semicolon, a tab or a line break. Numbers are never changed. Files are in UTF-8.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("^([\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠])");

  /** Where a spreadsheet that expects another separator would begin a cell with a formula. */
  private static final Pattern INNER_FORMULA = Pattern.compile("([;\\t\\r\\n])(?=[ \"]*[=+\\-@])");

  private Csv() {}

  public static String of(Iterable<ObjectNode> rows) throws IOException {
    StringWriter text = new StringWriter();
    write(rows, text);
    return text.toString();
  }

  /** Goes through the rows twice and keeps none, so they can be made on demand. */
  public static void write(Iterable<ObjectNode> rows, Writer out) throws IOException {
    Set<String> columns = new LinkedHashSet<>();
    Set<String> filled = new LinkedHashSet<>();
    for (ObjectNode row : rows) {
      cells(row)
          .forEach(
              (column, cell) -> {
                columns.add(column);
                if (!cell.isEmpty()) {
                  filled.add(column);
                }
              });
    }
    // An object that is null in some rows has its columns already.
    Set<String> seen = Set.copyOf(columns);
    columns.removeIf(
        column ->
            !filled.contains(column)
                && seen.stream().anyMatch(one -> one.startsWith(column + ".")));
    if (columns.isEmpty()) {
      return;
    }
    try (SequenceWriter lines =
        new CsvMapper()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .writer()
            .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .writeValues(out)) {
      lines.write(columns.stream().map(Csv::asText).toList());
      for (ObjectNode row : rows) {
        Map<String, String> cells = cells(row);
        lines.write(columns.stream().map(column -> cells.getOrDefault(column, "")).toList());
      }
    }
    out.flush();
  }

  private static Map<String, String> cells(ObjectNode row) {
    Map<String, String> cells = new LinkedHashMap<>();
    flatten("", row, cells);
    return cells;
  }

  private static void flatten(String prefix, JsonNode object, Map<String, String> cells) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), cells);
      } else {
        cells.put(prefix + field.getKey(), cell(field.getValue()));
      }
    }
  }

  private static String cell(JsonNode value) {
    if (value.isNumber()) {
      return Double.isFinite(value.asDouble()) ? value.asText() : "";
    }
    if (value.isArray()) {
      return asText(
          value
              .valueStream()
              .map(item -> item.isValueNode() ? item.asText() : item.toString())
              .collect(Collectors.joining(";")));
    }
    return value.isNull() ? "" : asText(value.asText());
  }

  private static String asText(String text) {
    return (FORMULA.matcher(text).find() ? "'" : "")
        + INNER_FORMULA.matcher(text).replaceAll("$1'");
  }
}
