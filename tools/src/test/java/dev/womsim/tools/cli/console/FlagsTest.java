package dev.womsim.tools.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      use `op` 0.5 or `blocks`.         | use --op 0.5 or --blocks.
      (see `writes`, `prefill` false)   | (see --writes, --no-prefill)
      give `write-is` false             | give --write-is false
      /a/`op` and `op`.csv and `id`     | /a/`op` and `op`.csv and `id`
      give `columns` op=`op`,size=2     | give --columns op=`op`,size=2
      """)
  void settingsBecomeFlagsAndOtherTextStays(String message, String shown) {
    assertThat(Flags.respell(message)).isEqualTo(shown);
  }
}
