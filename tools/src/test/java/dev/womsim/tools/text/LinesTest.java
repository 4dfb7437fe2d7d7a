package dev.womsim.tools.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
  private static final List<String> PIECES = List.of("\n", "\r", "\r\n", "a", "bcd", "€", "😀");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-32BE"})
  void linesAreThoseOfTheLibraryHoweverTheBytesArrive(String charset) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      String text =
          random
              .ints(random.nextInt(60), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining("", "first", ""));
      assertThat(linesOf("\uFEFF" + text, charset, 1 + i % 9)).isEqualTo(text.lines().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "€"})
  void limitCountsCharactersAndNotBytes(String character) throws IOException {
    String longest = character.repeat(Lines.MAX_LENGTH);
    assertThat(linesOf((longest + "\r\n").repeat(5) + longest, "UTF-8", Integer.MAX_VALUE))
        .hasSize(6)
        .containsOnly(longest);
    for (String tooLong : List.of(longest + character + "\n", longest.repeat(5))) {
      assertThatThrownBy(() -> linesOf("first\n" + tooLong, "UTF-8", Integer.MAX_VALUE))
          .hasMessageStartingWith("file, line 2: the line passes the limit");
    }
  }

  private static List<String> linesOf(String text, String charset, int mostAtOnce)
      throws IOException {
    byte[] bytes = text.getBytes(Charset.forName(charset));
    InputStream in =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, mostAtOnce));
          }
        };
    List<String> all = new ArrayList<>();
    try (Lines lines = new Lines(Path.of("file"), in, Arrays.copyOf(bytes, Integer.BYTES))) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        all.add(line);
      }
    }
    return all;
  }
}
