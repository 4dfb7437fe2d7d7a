package dev.womsim.tools.code;

import dev.womsim.tools.text.Lines;
import dev.womsim.womcodes.CodeFamily;
import dev.womsim.womcodes.code.WomCode;
import dev.womsim.womcodes.table.TableCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code table:FILE}. Each line is a value and then its words, in binary digits. The code claims as
 * many writes as its longest line has words, unless a line such as {@code writes 3} says otherwise.
 *
 * <p>Lines that begin with # are comments. Commas, semicolons and a heading are accepted.
 */
public final class TableFamily implements CodeFamily {
  public static final String PREFIX = "table:";
  private static final String URI_START = "file:///";

  /** What would split a list of schemes, or keep it from being split. */
  private static final Pattern UNSAFE_IN_A_LIST = Pattern.compile("[,\"\\\\]");

  private static final int MAX_BYTES = 1 << 22;
  private static final Pattern GAP = Pattern.compile("(?:->|[\\s\\h,;:=|\"'])+");

  @Override
  public String syntax() {
    return PREFIX + "FILE";
  }

  @Override
  public List<String> examples() {
    return List.of();
  }

  /** Returns the file that the name of a code or a scheme reads, if any. */
  public static Stream<Path> fileOf(String name) {
    int at = name.indexOf(PREFIX);
    return at < 0 ? Stream.empty() : Stream.of(pathOf(name.substring(at + PREFIX.length())));
  }

  /** Returns a path as it can stand in a list of schemes: itself, or else a URI with escapes. */
  public static String spelled(Path file) {
    return UNSAFE_IN_A_LIST.matcher(file.toString()).find()
        ? file.toUri().toASCIIString().replace(",", "%2C")
        : file.toString();
  }

  private static Path pathOf(String text) {
    try {
      return text.startsWith(URI_START) ? Path.of(new URI(text)) : Path.of(text);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          text + " is not a URI: escape it, as in %20, or give a path", e);
    }
  }

  @Override
  public Optional<WomCode> parse(String name) {
    if (!name.startsWith(PREFIX)) {
      return Optional.empty();
    }
    Path file = pathOf(name.substring(PREFIX.length()));
    try (Lines lines = Lines.ofSmallFile(file, MAX_BYTES)) {
      Rows rows = new Rows(lines);
      for (String line = lines.next(); line != null; line = lines.next()) {
        rows.add(
            GAP.splitAsStream(line.replaceFirst("#.*", ""))
                .filter(field -> !field.isEmpty())
                .toList());
      }
      return Optional.of(rows.code(name, file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Rows {
    private final Lines lines;
    private final Map<Long, Integer> values = new HashMap<>();
    private final Map<Integer, Integer> wordCounts = new HashMap<>();
    private int bits;
    private int cells;
    private int writes;

    Rows(Lines lines) {
      this.lines = lines;
    }

    void add(List<String> fields) {
      if (fields.isEmpty()) {
        return;
      }
      if (fields.get(0).equalsIgnoreCase("writes")) {
        if (fields.size() != 2 || !fields.get(1).matches("[1-9]\\d{0,3}")) {
          throw lines.refusal("give the sure writes as one number, such as: writes 2");
        }
        writes = Integer.parseInt(fields.get(1));
        return;
      }
      boolean isHeading =
          values.isEmpty()
              && fields.stream().noneMatch(field -> field.matches("[01]{2,}"))
              && !fields.get(0).matches("[01]");
      if (isHeading) {
        return;
      }
      if (fields.size() < 2) {
        throw lines.refusal("give a value and then its words, such as: 01 010 101");
      }
      bits = width("value", fields.get(0), bits, TableCode.MAX_BITS);
      for (String word : fields.subList(1, fields.size())) {
        addWord(Integer.parseInt(fields.get(0), 2), word);
      }
    }

    private void addWord(int value, String word) {
      cells = width("word", word, cells, TableCode.MAX_CELLS);
      Integer earlier = values.put(Long.parseLong(word, 2), value);
      if (earlier != null && earlier != value) {
        throw lines.refusal(
            "the word " + word + " stands for two values, so no one could read it; change one");
      }
      if (values.size() > TableCode.MAX_WORDS) {
        throw lines.refusal("the table passes the limit of " + TableCode.MAX_WORDS + " words");
      }
      wordCounts.merge(value, 1, Integer::sum);
    }

    private int width(String what, String digits, int earlier, int most) {
      if (!digits.matches("[01]+") || digits.length() > most) {
        throw lines.refusal(
            "'"
                + digits.substring(0, Math.min(digits.length(), most + 1))
                + "' is no "
                + what
                + ": use up to "
                + most
                + " digits, each 0 or 1");
      }
      if (earlier != 0 && digits.length() != earlier) {
        throw lines.refusal(
            "the "
                + what
                + " "
                + digits
                + " has not the "
                + earlier
                + " digits of the first; has a spreadsheet dropped zeros?");
      }
      return digits.length();
    }

    WomCode code(String name, Path file) {
      if (values.isEmpty()) {
        throw new IllegalArgumentException(
            file + ": it has no words; write lines such as: 01 010 101");
      }
      for (int value = 0; value < 1 << bits; value++) {
        if (!wordCounts.containsKey(value)) {
          throw new IllegalArgumentException(
              file
                  + ": the value "
                  + Integer.toBinaryString(value | 1 << bits).substring(1)
                  + " has no word; give it a line");
        }
      }
      return new TableCode(
          name, bits, cells, writes > 0 ? writes : Collections.max(wordCounts.values()), values);
    }
  }
}
