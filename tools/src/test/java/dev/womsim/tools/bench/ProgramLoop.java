package dev.womsim.tools.bench;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Programming each page of a mapped chip in turn, against copying it to its place in a mapped file.
 * Erasing is not timed, and the warm-up takes the page faults of the first touch.
 */
@OperationsPerInvocation(ProgramLoop.PAGES)
public class ProgramLoop {
  static final int PAGES = UniformTrace.BLOCKS * UniformTrace.PAGES_PER_BLOCK;

  private static final Geometry SHAPE =
      new Geometry(UniformTrace.BLOCKS, UniformTrace.PAGES_PER_BLOCK, UniformTrace.PAGE_SIZE, 128);

  /** So few that they stay in the cache, as a page does that was just made. */
  private static final int CONTENTS = 4;

  private static final byte[][] FIRST = new byte[CONTENTS][SHAPE.rawPageSize()];

  /** These program half of the cells that the first have left. */
  private static final byte[][] SECOND = new byte[CONTENTS][SHAPE.rawPageSize()];

  static {
    Random random = new Random(1);
    for (int i = 0; i < CONTENTS; i++) {
      random.nextBytes(FIRST[i]);
      for (int column = 0; column < SHAPE.rawPageSize(); column++) {
        SECOND[i][column] = (byte) (FIRST[i][column] & random.nextInt());
      }
    }
  }

  static List<Row> compare(Lab lab) {
    Jmh jmh = new Jmh(lab, ProgramLoop.class);
    Samples copy = jmh.plan("copy");
    Samples kept = jmh.plan("program", Map.of("kept", "true", "used", "false"));
    Samples temporary = jmh.plan("program", Map.of("kept", "false", "used", "false"));
    Samples keptAgain = jmh.plan("program", Map.of("kept", "true", "used", "true"));
    Samples temporaryAgain = jmh.plan("program", Map.of("kept", "false", "used", "true"));
    jmh.run();
    lab.note("A page is %,d bytes with its spare area; a chip has %,d.", FIRST[0].length, PAGES);
    Target third = Target.atLeast(1.0 / 3, "×");
    return List.of(
        row("an erased page of an image", kept, copy, third),
        row("an erased page of a temporary image", temporary, copy, third),
        row("a used page of an image", keptAgain, copy, Target.NONE),
        row("a used page of a temporary image", temporaryAgain, copy, Target.NONE));
  }

  private static Row row(String page, Samples program, Samples copy, Target target) {
    return Row.speed(
        "Programming " + page + ": speed against a copy", program, copy, " ns", target);
  }

  @Benchmark
  public void program(Image image) {
    image.programAll(image.used ? SECOND : FIRST);
  }

  @Benchmark
  public void copy(Mapping mapping) {
    for (int page = 0; page < PAGES; page++) {
      mapping.bytes.put(page * SHAPE.rawPageSize(), FIRST[page % CONTENTS]);
    }
  }

  @State(Scope.Thread)
  public static class Image {
    /** A kept image also has checksums, and a redo record against a kill. */
    @Param("true")
    public boolean kept;

    @Param("false")
    public boolean used;

    private Path file;
    private Chip chip;

    @Setup
    public void open() throws IOException {
      file = Files.createTempDirectory("chip").resolve("chip.img");
      chip = kept ? Chips.create(file, SHAPE) : Chips.temporary(SHAPE);
      // Wear is counted by erases alone, and its planes would keep the disk busy.
      chip.cellWear().stop();
    }

    @Setup(Level.Invocation)
    public void erase() {
      for (int block = 0; block < SHAPE.blocks(); block++) {
        chip.erase(block);
      }
      if (used) {
        programAll(FIRST);
      }
    }

    @TearDown
    public void close() throws IOException {
      chip.close();
      Files.deleteIfExists(file);
    }

    void programAll(byte[][] contents) {
      for (int block = 0; block < SHAPE.blocks(); block++) {
        for (int page = 0; page < SHAPE.pagesPerBlock(); page++) {
          chip.program(block, page, contents[page % CONTENTS]);
        }
      }
    }
  }

  @State(Scope.Thread)
  public static class Mapping {
    private final byte[] zeros = new byte[SHAPE.rawPageSize()];
    private MappedByteBuffer bytes;

    @Setup
    public void open() throws IOException {
      try (FileChannel file =
          FileChannel.open(
              Files.createTempFile("copy", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE)) {
        bytes = file.map(FileChannel.MapMode.READ_WRITE, 0, (long) PAGES * zeros.length);
      }
    }

    @Setup(Level.Invocation)
    public void erase() {
      for (int page = 0; page < PAGES; page++) {
        bytes.put(page * zeros.length, zeros);
      }
    }
  }
}
