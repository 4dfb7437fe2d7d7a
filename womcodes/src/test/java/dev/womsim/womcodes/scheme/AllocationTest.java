package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.ReuseCode;
import dev.womsim.device.nand.Polarity;
import dev.womsim.womcodes.Schemes;
import dev.womsim.womcodes.table.TableCode;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
  private static final int PAGE = 512;
  private static final int SPARE = 64;
  private static final int ROUNDS = 5;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "lz4+append",
        "lz4+pack",
        "delta",
        "auto",
        "lz4+polar",
        "lz4+rs",
        "lz4+rm",
        "wom:rs",
        "wom:polar:2",
        "wom:hamming:3",
        "wom:linear:3",
        "wom:tabular:3:2:2",
        "wom:womv:3"
      })
  void pagesGoThroughASchemeWithoutAllocating(String scheme) {
    assertThat(bytesOfPages(Schemes.named(scheme).codec(PAGE, SPARE))).isZero();
  }

  @Test
  void pagesGoThroughATableWithoutAllocating() {
    TableCode code = new TableCode("wide", 1, 9, 2, Map.of(0L, 0, 256L, 1, 384L, 0, 448L, 1));
    assertThat(bytesOfPages(Schemes.wom(code).codec(PAGE, SPARE))).isZero();
  }

  @Test
  void reusingPagesDoesNotAllocate() {
    ReuseCode code = Schemes.named("reuse").reuseCode().orElseThrow();
    byte[] message = new byte[PAGE];
    byte[] used = new byte[3 * PAGE];
    byte[] cells = new byte[used.length];
    random.nextBytes(message);
    random.nextBytes(used);
    Runnable reuse =
        () -> {
          System.arraycopy(used, 0, cells, 0, used.length);
          code.write(message, cells);
          code.read(cells, message);
        };
    assertThat(bytesOf(reuse)).isZero();
    assertThat(cells).isNotEqualTo(used);
  }

  /** Takes a slot through small and large changes, with the moves that they force and others. */
  private long bytesOfPages(PageCodec codec) {
    byte[][] pages = new byte[24][];
    for (int i = 0; i < pages.length; i++) {
      pages[i] = i == 0 ? new byte[PAGE] : pages[i - 1].clone();
      for (int at = 0; at < (i < 6 ? 3 : PAGE / 3); at++) {
        pages[i][at] = (byte) random.nextInt();
      }
    }
    byte[] slot = new byte[codec.dataBytes() + SPARE];
    byte[] read = new byte[PAGE];
    long bytes =
        bytesOf(
            () -> {
              for (int i = 0; i < pages.length; i++) {
                codec.prepare(pages[i]);
                if (i == 0 || !codec.rewrite(slot)) {
                  place(codec, slot);
                }
                if (i % 10 == 3) {
                  codec.prepareMove(slot);
                  place(codec, slot);
                }
                codec.read(slot, read);
              }
            });
    assertThat(read).isEqualTo(pages[pages.length - 1]);
    return bytes;
  }

  private static void place(PageCodec codec, byte[] slot) {
    Arrays.fill(slot, Polarity.ERASED);
    codec.place(slot);
  }

  /** Returns the least of a few rounds: the first makes work space, and the JVM links in others. */
  private static long bytesOf(Runnable work) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS && least > 0; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      work.run();
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
