package dev.womsim.tools.bench;

import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.StretchableCode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Each write of a polar code, against LZ4-HC on a page of the docs. Both go round many pages, so
 * that the processor cannot learn their branches.
 */
public class PolarLoop {
  private static final int PAGE = UniformTrace.PAGE_SIZE;

  static final Target TARGET = Target.atMost(2.5, "×");

  static List<Row> compare(Lab lab) {
    Jmh jmh = new Jmh(lab, PolarLoop.class);
    Samples inC = jmh.plan("compress", Map.of("inC", "true"));
    Samples inJava = jmh.plan("compress", Map.of("inC", "false"));
    Map<String, Samples> writes = new LinkedHashMap<>();
    plan(jmh, 2, "cells", writes);
    plan(jmh, 3, "cells", writes);
    plan(jmh, 2, "data", writes);
    jmh.run();
    List<Row> rows = new ArrayList<>();
    writes.forEach((work, nanos) -> rows.add(row(work, nanos, "C", inC, TARGET)));
    Samples slowest =
        writes.values().stream().max(Comparator.comparing(Samples::median)).orElseThrow();
    rows.add(row("The slowest of these", slowest, "Java", inJava, Target.NONE));
    lab.note("LZ4-HC is lz4-java's high compressor at its default level, on 4 KiB of `docs/`.");
    return rows;
  }

  private static void plan(Jmh jmh, int writes, String page, Map<String, Samples> planned) {
    String name = "polar:" + writes;
    for (int write = 1; write <= writes; write++) {
      planned.put(
          Lab.text("`%s`, write %d, on 4 KiB of %s", name, write, page),
          jmh.plan("encode", Map.of("name", name, "write", String.valueOf(write), "page", page)));
    }
  }

  static Row row(String work, Samples ours, String language, Samples lz4, Target target) {
    return Row.quotient(
        work + ": time against LZ4-HC in " + language,
        ours.times(1e-3),
        lz4.times(1e-3),
        " µs",
        target);
  }

  @Benchmark
  public boolean encode(Writes writes) {
    return writes.next();
  }

  @Benchmark
  public int compress(Text text) {
    return text.next();
  }

  /** Random data, and cells as the writes before have left them. */
  @State(Scope.Thread)
  public static class Writes {
    private static final int PAGES = 128;

    @Param("polar:2")
    public String name;

    @Param("1")
    public int write;

    /** What fills 4 KiB: the {@code cells}, as under {@code lz4+polar}, or the {@code data}. */
    @Param("cells")
    public String page;

    private StretchableCode code;
    private byte[][] data;
    private byte[][] found;
    private byte[] cells;
    private int turn;

    @Setup
    public void prepare() {
      code = (StretchableCode) Codes.named(name);
      int length = page.equals("data") ? PAGE : code.dataBits() / Byte.SIZE;
      cells = new byte[page.equals("data") ? (int) code.encodedSize(PAGE) : PAGE];
      data = new byte[PAGES][length];
      found = new byte[PAGES][cells.length];
      Random random = new Random(1);
      int good = 0;
      for (int i = 0; i < PAGES; i++) {
        for (int earlier = 1; earlier < write; earlier++) {
          random.nextBytes(data[i]);
          code.encodeInto(data[i], length, found[i], 0, cells.length);
        }
        random.nextBytes(data[i]);
        good += next() && holds(data[i]) ? 1 : 0;
      }
      Comparison.check(good >= PAGES - 3, "only " + good + " of " + PAGES + " pages were written");
    }

    boolean next() {
      int i = turn++ % PAGES;
      System.arraycopy(found[i], 0, cells, 0, cells.length);
      return code.encodeInto(data[i], data[i].length, cells, 0, cells.length);
    }

    private boolean holds(byte[] expected) {
      byte[] read = new byte[expected.length];
      code.decodeFrom(cells, 0, cells.length, read, read.length);
      return Arrays.equals(read, expected);
    }
  }

  @State(Scope.Thread)
  public static class Text {
    @Param("true")
    public boolean inC;

    private final byte[] compressed = new byte[2 * PAGE];
    private LZ4Compressor compressor;
    private byte[] text;
    private int turn;

    @Setup
    public void prepare() throws IOException {
      compressor =
          (inC ? LZ4Factory.nativeInstance() : LZ4Factory.fastestJavaInstance()).highCompressor();
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      try (Stream<Path> docs = Files.list(Lab.ROOT.resolve("docs"))) {
        for (Path doc : docs.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
          Files.copy(doc, all);
        }
      }
      text = all.toByteArray();
    }

    int next() {
      int at = turn++ % (text.length / PAGE) * PAGE;
      return compressor.compress(text, at, PAGE, compressed, 0, compressed.length);
    }
  }
}
