package dev.womsim.tools.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class ReasonTest {
  @Test
  void wrappersAndClassNamesAreLeftOut() {
    assertThat(Reason.of(new IOException(new IllegalStateException("it is full"))))
        .isEqualTo("it is full");
    assertThat(Reason.of(new IOException("bad (java.io.IOException: short)")))
        .isEqualTo("bad (short)");
    assertThat(Reason.of(new IOException(new AccessDeniedException("a"))))
        .isEqualTo("a: permission is denied");
    assertThat(Reason.of(new EOFException())).isEqualTo("a file ends too early");
  }
}
