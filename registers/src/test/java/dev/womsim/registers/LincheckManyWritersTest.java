package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The longest case of {@link LincheckTest}, apart so that it can have a core of its own. */
@Tag("slow")
class LincheckManyWritersTest {
  @Test
  void agreesThatItIsLinearizable() {
    assertThatCode(() -> LincheckTest.check("tabular-mw")).doesNotThrowAnyException();
  }
}
