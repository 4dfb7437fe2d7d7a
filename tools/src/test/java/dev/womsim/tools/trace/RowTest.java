package dev.womsim.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.row.Row;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows, which work on bytes, against a model that works on strings. */
class RowTest {
  private static final List<String> PIECES =
      List.of(
          " ", " ", ",", ",", "\t", ";", "\"", "7", "1234567", "w", "/", ":", "é", "\u00A0",
          "\u2003", "\u2020", "😀");

  private static final Pattern SPACE = Pattern.compile("[\\t\\p{Z}]");
  private static final Pattern PADDING = Pattern.compile("^[\\t\\p{Z}\"]+|[\\t\\p{Z}\"]+$");
  private static final Pattern NOT_TABBED = Pattern.compile("\\d +\\d|,\\s|,.*,.*,");

  @Test
  void oneRowCutsLineAfterLineAsTheModelDoes() {
    SplittableRandom random = new SplittableRandom(1);
    Row row = new Row();
    for (int i = 0; i < 5000; i++) {
      String line =
          random
              .ints(random.nextInt(40), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      byte[] bytes = ("9" + line + "\r" + "9".repeat(Lines.SLACK)).getBytes(StandardCharsets.UTF_8);

      assertThat(row.toEndOfLine(bytes, 1)).as(line).isEqualTo(bytes.length - Lines.SLACK - 1);
      assertThat(fieldsOf(row)).as(line).isEqualTo(cut(line, delimiterOf(line)));
      assertThat(fieldsOf(row.atSpaces())).as(line).isEqualTo(cut(line, ' '));
    }
  }

  @Test
  void numbersOfEveryLengthHaveTheirValueOrAreTooLarge() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 1000; i++) {
      int radix = random.nextBoolean() ? 10 : 16;
      String digits =
          random
              .ints(1 + i % 21, 0, radix)
              .mapToObj(Integer::toHexString)
              .collect(Collectors.joining());
      Row row = Row.of("99, " + digits + ",99");
      BigInteger value = new BigInteger(digits, radix);
      if (value.bitLength() < Long.SIZE) {
        assertThat(numberIn(row, radix)).as(digits).isEqualTo(value.longValueExact());
      } else {
        assertThatThrownBy(() -> numberIn(row, radix)).as(digits).isInstanceOf(BadRow.class);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"+12, 10, 12", "0x1F, 16, 31", "0X0, 16, 0"})
  void signsAndPrefixesAreRead(String field, int radix, long value) {
    assertThat(numberIn(Row.of("0 " + field), radix)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "1/", "1:", "1 2", "0x", "1°"})
  void neighboursOfTheDigitsAreNoNumbers(String field) {
    Row row = Row.of("0," + field + ",0");
    assertThatThrownBy(() -> numberIn(row, 10)).hasMessageStartingWith("size is '" + field + "'");
    assertThatThrownBy(() -> numberIn(row, 16)).hasMessageContaining("hexadecimal");
  }

  private static long numberIn(Row row, int radix) {
    return radix == 10 ? row.number(1, "size") : row.hexadecimal(1, "size");
  }

  private static List<String> fieldsOf(Row row) {
    return IntStream.range(0, row.size()).mapToObj(row::get).toList();
  }

  private static char delimiterOf(String line) {
    if (line.contains(";")) {
      return line.replace(";", "").length() <= line.replace(",", "").length() ? ';' : ',';
    }
    if (line.indexOf('\t') > 0 && !NOT_TABBED.matcher(line).find()) {
      return '\t';
    }
    return line.contains(",") ? ',' : ' ';
  }

  private static List<String> cut(String line, char delimiter) {
    List<String> fields = new ArrayList<>(List.of(""));
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      if (!quoted && (delimiter == ' ' ? SPACE.matcher("" + c).matches() : c == delimiter)) {
        fields.add("");
      } else {
        fields.set(fields.size() - 1, fields.get(fields.size() - 1) + c);
      }
    }
    fields.removeIf(field -> delimiter == ' ' && field.isEmpty());
    fields.replaceAll(field -> PADDING.matcher(field).replaceAll(""));
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }
}
