package dev.womsim.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasedFieldsTest {
  @Test
  void scriptThatReadsTheReleasesOutputFindsEveryField(@TempDir Path folder) throws Exception {
    Script.run(folder).promises().assertKeep("fields.txt");
  }

  /** If this fails at a release, script.txt needs another line. */
  @Test
  void keptListHasEveryCommandWithJsonAndATypeForEveryField() throws IOException {
    List<String> fields = Promises.kept("fields.txt");
    assertThat(Promises.kept("commands.txt"))
        .filteredOn(line -> line.endsWith(" --json takes 1"))
        .map(line -> line.replaceFirst("womsim (.*) --json takes 1", "$1: \\$ object"))
        .isNotEmpty()
        .isSubsetOf(fields);
    // Nobody reads a baseline, and a new image has no drive.
    assertThat(fields)
        .filteredOn(line -> line.endsWith(Fields.ONLY_NULL))
        .allMatch(line -> line.matches(".*baselines\\[]/readSteps.*|image create: \\$/drive .*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{"a":{"b":1}}]   | [{"a":{"c":1}}]         | gone: x: $[]/a/b integer
          {"a":1}           | {"a":"1"}               | gone: x: $/a integer
          {"a":1}           | {"a":1.0}               | gone: x: $/a integer
          {"a":[true]}      | {"a":[0]}               | gone: x: $/a[] boolean
          [{"a":1}]         | [{"a":1},{"a":null}]    | new: ! x: $[]/a may be null
          [{"a":1}]         | [{"a":1},{}]            | new: ! x: $[]/a may be absent
          {"a":null}        | {}                      | gone: x: $/a exists, and was always null
          {"a":null}        | {"a":1}                 |
          [{"a":1}]         | [{"a":2,"b":null}]      |
          [{"a":1.5},{}]    | [{"a":2}]               |
          """)
  void lostOrRetypedFieldIsABreakButANewOneIsNot(String release, String now, String reported) {
    assertThat(of(now).breaksOf(of(release).lines()))
        .isEqualTo(Stream.ofNullable(reported).toList());
  }

  private static Promises of(String json) {
    Fields fields = new Fields();
    fields.addJson("x", Cli.parse(json));
    return fields.promises();
  }
}
