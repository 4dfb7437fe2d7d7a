package dev.womsim.tools.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  private static final int PAGE = 4096;

  @Test
  void givesTheWritesTrimsAndBytesOfItsStream() throws IOException {
    try (WriteStream ahead = new ReadAhead(stream(Integer.MAX_VALUE), contents(), PAGE)) {
      assertThat(take(ahead, 1000)).isEqualTo(take(stream(Integer.MAX_VALUE), 1000));
    }
  }

  @Test
  void failsOnlyAtTheWriteThatFails() throws IOException {
    for (int good : new int[] {1, 64, 100}) {
      try (WriteStream ahead = new ReadAhead(stream(good), contents(), PAGE)) {
        assertThat(take(ahead, good)).isEqualTo(take(stream(good), good));
        assertThatThrownBy(() -> take(ahead, 1))
            .isInstanceOf(IOException.class)
            .hasMessage("cut short");
      }
    }
  }

  private static Contents contents() {
    return new Contents(RandomBytes::fill, 1, new SplittableRandom(1));
  }

  /** Some trims come before a write, and some follow one. */
  private static WriteStream stream(int good) {
    SplittableRandom random = new SplittableRandom(2);
    return new WriteStream() {
      private int writes;

      @Override
      public void next(PageWrite write) throws IOException {
        if (writes == good) {
          throw new IOException("cut short");
        }
        write.page = random.nextInt(100);
        write.to = PAGE;
        write.trimmedPages = random.nextInt(9) == 0 ? 2 : 0;
        writes += write.trimmedPages == 0 ? 1 : 0;
      }

      @Override
      public boolean nextTrim(PageWrite trim) {
        trim.page = random.nextInt(100);
        trim.trimmedPages = 3;
        return trim.page < 20;
      }
    };
  }

  private static List<String> take(WriteStream stream, int writes) throws IOException {
    Contents contents = contents();
    List<String> taken = new ArrayList<>();
    PageWrite write = new PageWrite();
    for (int i = 0; i < writes; i++) {
      for (stream.next(write); write.trimmedPages() > 0; stream.next(write)) {
        taken.add("trim before " + write.page());
      }
      byte[] bytes = write.made();
      if (bytes == null) {
        bytes = new byte[PAGE];
        contents.apply(write, bytes);
      }
      taken.add(write.page() + " " + Arrays.hashCode(bytes));
      while (stream.nextTrim(write)) {
        taken.add("trim after " + write.page());
      }
    }
    return taken;
  }
}
