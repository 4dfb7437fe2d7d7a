package dev.womsim.tools.bench;

import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Rivest and Shamir's code on a page in the nearest cache, against {@link System#arraycopy}. A
 * write must first put back the cells that it finds. That is the very copy that it is compared
 * with, so its time is subtracted.
 */
@State(Scope.Thread)
public class RivestShamirLoop {
  private static final int LENGTH = UniformTrace.PAGE_SIZE;

  private final WomCode code = Codes.named("rs");
  private final byte[] first = new byte[LENGTH];
  private final byte[] second = new byte[LENGTH];
  private final byte[] data = new byte[LENGTH];
  private final byte[] erased = new byte[(int) code.encodedSize(LENGTH)];
  private final byte[] writtenOnce = erased.clone();
  private final byte[] cells = erased.clone();

  static List<Row> compare(Lab lab) {
    Jmh jmh = new Jmh(lab, RivestShamirLoop.class);
    Samples copy = jmh.plan("copyCells");
    Samples copyOfData = jmh.plan("copyData");
    Samples first = jmh.plan("copyAndWriteFirst");
    Samples second = jmh.plan("copyAndWriteSecond");
    Samples decode = jmh.plan("decode");
    jmh.run();
    return List.of(
        row(lab, "first write", first.minus(copy), copy, copyOfData),
        row(lab, "second write", second.minus(copy), copy, copyOfData),
        row(lab, "decode", decode, copy, copyOfData));
  }

  private static Row row(Lab lab, String work, Samples ours, Samples copy, Samples copyOfData) {
    lab.note(
        "Against a copy of the 4 KiB of data alone, %s, the %s has %s.",
        copyOfData.in(" ns"), work, copyOfData.over(ours).text());
    return Row.speed(
        "Rivest–Shamir, " + work + " of 4 KiB: speed against `arraycopy` of its 6 KiB of cells",
        ours,
        copy,
        " ns",
        Target.atLeast(0.2, "×"));
  }

  @Setup
  public void prepare() {
    Random random = new Random(1);
    random.nextBytes(first);
    random.nextBytes(second);
    boolean taken = code.encode(first, LENGTH, writtenOnce, 0) && copyAndWriteSecond();
    Comparison.check(taken && Arrays.equals(decode(), second), "the code lost its data");
  }

  @Benchmark
  public byte[] copyCells() {
    System.arraycopy(writtenOnce, 0, cells, 0, cells.length);
    return cells;
  }

  @Benchmark
  public byte[] copyData() {
    System.arraycopy(first, 0, data, 0, data.length);
    return data;
  }

  @Benchmark
  public boolean copyAndWriteFirst() {
    System.arraycopy(erased, 0, cells, 0, cells.length);
    return code.encode(first, LENGTH, cells, 0);
  }

  @Benchmark
  public boolean copyAndWriteSecond() {
    System.arraycopy(writtenOnce, 0, cells, 0, cells.length);
    return code.encode(second, LENGTH, cells, 0);
  }

  @Benchmark
  public byte[] decode() {
    code.decode(cells, 0, data, LENGTH);
    return data;
  }
}
