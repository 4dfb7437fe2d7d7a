package dev.womsim.tools.bench;

import dev.womsim.device.ftl.ReuseCode;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The code of a second write under {@code reuse} and {@code recycle}, against LZ4-HC. */
public class SecondWriteLoop {
  private static final int PAGE = UniformTrace.PAGE_SIZE;

  static List<Row> compare(Lab lab) {
    Jmh jmh = new Jmh(lab, SecondWriteLoop.class);
    Samples lz4 = jmh.plan("compress", Map.of("inC", "true"));
    Samples write = jmh.plan("encode");
    jmh.run();
    return List.of(
        PolarLoop.row(
            "A second write of 4 KiB onto two pages of random data",
            write,
            "C",
            lz4,
            PolarLoop.TARGET));
  }

  @Benchmark
  public boolean encode(Pairs pairs) {
    return pairs.next();
  }

  @Benchmark
  public int compress(PolarLoop.Text text) {
    return text.next();
  }

  /**
   * Pairs of pages as a drive hands them to the code: their data, then their unused spare bytes.
   */
  @State(Scope.Thread)
  public static class Pairs {
    private static final int PAIRS = 128;
    private static final int SPARE = 128;

    /** The bytes of a spare area that hold the tags of both writes, and the first's checksum. */
    private static final int SPARE_IN_USE = 42;

    private final ReuseCode code = Schemes.named("reuse").reuseCode().orElseThrow();
    private final byte[] cells = new byte[2 * (PAGE + SPARE - SPARE_IN_USE)];
    private final byte[][] found = new byte[PAIRS][cells.length];

    /** Each is a page and its checksum. */
    private final byte[][] messages = new byte[PAIRS][PAGE + Integer.BYTES];

    private int turn;

    @Setup
    public void prepare() {
      Random random = new Random(1);
      int good = 0;
      for (int i = 0; i < PAIRS; i++) {
        random.nextBytes(found[i]);
        Arrays.fill(found[i], 2 * PAGE, cells.length, (byte) -1);
        random.nextBytes(messages[i]);
        good += next() && holds(messages[i]) ? 1 : 0;
      }
      Comparison.check(good >= PAIRS - 3, "only " + good + " of " + PAIRS + " pairs were written");
    }

    boolean next() {
      int i = turn++ % PAIRS;
      System.arraycopy(found[i], 0, cells, 0, cells.length);
      return code.write(messages[i], cells);
    }

    private boolean holds(byte[] expected) {
      byte[] read = new byte[expected.length];
      code.read(cells, read);
      return Arrays.equals(read, expected);
    }
  }
}
