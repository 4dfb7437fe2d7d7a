package dev.womsim.tools.text;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The keys of a small TOML file. Case, hyphens and underscores in a key make no difference. */
public final class TomlFile {
  private static final int MAX_BYTES = 1 << 16;
  private static final String UNDECODED = "\uFFFD";

  private final Path file;
  private final Map<String, JsonNode> values = new LinkedHashMap<>();

  private TomlFile(Path file) {
    this.file = file;
  }

  /** Reads a file, and refuses any key but the known ones. */
  public static TomlFile read(Path file, List<String> known) throws IOException {
    TomlFile toml = new TomlFile(file);
    for (Map.Entry<String, JsonNode> entry : toml.parse().properties()) {
      if (entry.getValue().isObject()) {
        throw toml.refusal(
            "unknown key '" + entry.getKey() + "'; put all keys at the top, in no [table]");
      }
      String meant = toml.known("key", entry.getKey(), known);
      if (toml.values.put(meant, entry.getValue()) != null) {
        throw toml.refusal(meant + " is given twice; leave one out");
      }
    }
    return toml;
  }

  /** Returns the known name that a word spells, or refuses it with the nearest. */
  public String known(String what, String word, List<String> known) {
    String meant =
        known.stream()
            .min(Comparator.comparingInt(name -> distance(bare(name), bare(word))))
            .orElseThrow();
    if (!bare(meant).equals(bare(word))) {
      throw refusal(
          "unknown "
              + what
              + " '"
              + word
              + "'; "
              + (distance(bare(meant), bare(word)) <= 2
                  ? "did you mean " + meant + "?"
                  : "the nearest is " + meant + ", of " + String.join(", ", known)));
    }
    return meant;
  }

  /** Returns the keys in the order of the file, in their known spelling. */
  public List<String> keys() {
    return List.copyOf(values.keySet());
  }

  public JsonNode node(String key) {
    return Objects.requireNonNull(values.get(key));
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public Optional<String> text(String key) {
    return value(key, JsonNode::isTextual, "text in quotes").map(JsonNode::textValue);
  }

  public Optional<Integer> integer(String key) {
    return value(
            key,
            node -> node.isIntegralNumber() && node.canConvertToInt(),
            "a whole number below 2^31")
        .map(JsonNode::intValue);
  }

  public Optional<Double> number(String key) {
    return value(key, JsonNode::isNumber, "a number").map(JsonNode::doubleValue);
  }

  public Optional<Boolean> bool(String key) {
    return value(key, JsonNode::isBoolean, "true or false").map(JsonNode::booleanValue);
  }

  public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    Map<String, E> choices = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(choice -> choices.put(bare(choice.name()), choice));
    return value(
            key,
            node -> node.isTextual() && choices.containsKey(bare(node.textValue())),
            '"' + String.join("\" or \"", choices.keySet()) + '"')
        .map(node -> choices.get(bare(node.textValue())));
  }

  public IllegalArgumentException refusal(String causeAndRemedy) {
    return new IllegalArgumentException(file + ": " + causeAndRemedy);
  }

  private Optional<JsonNode> value(String key, Predicate<JsonNode> valid, String kind) {
    JsonNode value = values.get(key);
    if (value != null && !valid.test(value)) {
      throw refusal(key + " = " + value + " is impossible: use " + kind);
    }
    return Optional.ofNullable(value);
  }

  private JsonNode parse() throws IOException {
    StringBuilder text = new StringBuilder();
    try (Lines lines = Lines.ofSmallFile(file, MAX_BYTES)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (line.replaceFirst("^\\s*#.*", "").contains(UNDECODED)) {
          throw lines.refusal("it is not in UTF-8; save the file as that");
        }
        text.append(line).append('\n');
      }
      return new TomlMapper().readTree(text.toString());
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          file
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": this is not TOML ("
              + e.getOriginalMessage()
              + "); write lines such as name = \"text\"",
          e);
    }
  }

  private static String bare(String key) {
    return key.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the letters to add, drop or change to make one word of another. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= other.length(); j++) {
        int changed = diagonal + (one.charAt(i) == other.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[other.length()];
  }
}
