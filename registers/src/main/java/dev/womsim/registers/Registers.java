package dev.womsim.registers;

import static dev.womsim.registers.Liveness.BLOCKING;
import static dev.womsim.registers.Liveness.LOCK_FREE;
import static dev.womsim.registers.ObjectType.MAX;
import static dev.womsim.registers.ObjectType.REGISTER;

import dev.womsim.registers.agreement.SafeAgreement;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.circuit.Circuit;
import dev.womsim.registers.circuit.Counter;
import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.probabilistic.ProbabilisticMax;
import dev.womsim.registers.simple.ConflictDetector;
import dev.womsim.registers.simple.NaiveRivestShamir;
import dev.womsim.registers.simple.OneShot;
import dev.womsim.registers.simple.Toggle;
import dev.womsim.registers.snapshot.BackstoppedMax;
import dev.womsim.registers.snapshot.CheapSnapshot;
import dev.womsim.registers.tabular.MultiWriterTabular;
import dev.womsim.registers.tabular.TabularRegister;
import dev.womsim.registers.threshold.ComparedThreshold;
import dev.womsim.registers.timestamp.HelpedRegister;
import dev.womsim.registers.timestamp.TimestampRegister;
import dev.womsim.registers.wide.WideRegister;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The catalog of concurrent objects. Unless an entry says otherwise, it is linearizable and
 * wait-free, for any number of writers and readers.
 *
 * <pre>{@code
 * Memory memory = Memory.onHeap(100_000);
 * Algorithm register = Registers.named("tabular").build(Dimensions.of(4, 1, 1), memory.cells());
 * Handle writer = register.join(0, memory);
 * Handle reader = register.join(1, memory);
 * }</pre>
 *
 * <p>Each algorithm's class says what its paper leaves out, and where the code departs from it.
 * Those arguments are sketches, which the checker backs on small cases, and not proofs. The
 * checker's usual scripts reach every branch of an algorithm's operations, except those for misuse,
 * for cells left by earlier processes and for a carried state; {@code CaseCoverageTest} lists the
 * exceptions.
 *
 * <p>Three entries have no class of their own. {@code min} is a balanced max register of 2^m − 1 −
 * v. {@code circuit} is an example that gives the smallest input plus the largest. {@code large} is
 * {@code atomic-tree} if m ≤ ⌈(log₂ n)/2⌉ for n readers, and otherwise {@code buffered}.
 *
 * <p>A write of the current value sets no cell in {@code toggle}, {@code tabular}, {@code
 * tabular-mw} and {@code wide}. Bounded max registers and circuits never run out of cells, whereas
 * {@code max-probabilistic} takes cells even for a write that changes nothing, and each write of
 * {@code one-shot} renews it.
 */
public final class Registers {

  private static final List<Design> ON_CELLS =
      List.of(
          // Aspnes, Censor-Hillel and Yaakobi: Concurrent Use of Write-Once Memory.
          new Design(
                  "one-shot",
                  REGISTER,
                  (d, cells) -> fitting(new OneShot(d.bits()), d.bits() + 1, cells))
              .oneWriter()
              .checkedBy(2, 3, "w3,w1/r,r/r"),
          new Design(
                  "toggle",
                  REGISTER,
                  (d, cells) -> fitting(new Toggle(d.bits()), 2 * d.bits() + 1, cells))
              .oneWriter()
              .with(LOCK_FREE)
              .bits(1)
              .checkedBy(2, 8, "w3,w1,w3,w2,w1,w3/r,r/r", "w3,w3,w1,w3,w1,w3/r,r"),
          new Design("tabular", REGISTER, (d, cells) -> TabularRegister.of(d.bits(), cells))
              .oneWriter()
              .with(LOCK_FREE)
              .bits(4)
              .checkedBy(2, 32, "w1,w3,w0,w2/r,r", "w1,w3,w0/r/r")
              .checkedBy(1, 6, "w1,w0,w1,w0,w1,w0/r,r"),
          new Design(
                  "tabular-mw",
                  REGISTER,
                  (d, cells) -> new MultiWriterTabular(d.bits(), d.writers(), cells))
              .with(LOCK_FREE)
              .bits(2)
              .checkedBy(2, 1024, "w1/w2,r", "w1/w2/r,r", "w1,w2,w1,w2,w1,w2,w1/w3,w0/r,r")
              .checkedBy(2, 4096, "w1,w2,w3/w1/r,r")
              .checkedBy(2, 128, "w1,w2,w3,w0,w1,w2,w3,w0/r,r")
              .checkedBy(2, 48, "w1,w2/w3,w1/r"),
          new Design(
                  "safe-agreement",
                  ObjectType.AGREEMENT,
                  (d, cells) -> fitting(new SafeAgreement(d.writers()), 3 * d.writers(), cells))
              .with(BLOCKING)
              .with(Consistency.AGREEMENT)
              .checkedBy(1, 9, "w1,r/w2,r", "w1,w1/w2/r,r", "w1,r/w2,r/w3,r"),
          new Design("timestamp", REGISTER, (d, cells) -> new TimestampRegister(d.bits(), cells))
              .oneWriter()
              .with(LOCK_FREE)
              .checkedBy(2, 12, "w1,w2,w3,w1,w2/r,r/r"),
          new Design("timestamp-swsr", REGISTER, Registers::helped)
              .oneWriter()
              .oneReader()
              .checkedBy(2, 128, "w1,w2,w3,w1,w2,w3,w1,w2/r,r,r"),
          new Design("timestamp-mw", REGISTER, Registers::helped)
              .checkedBy(2, 512, "w1/w2/r,r", "w1,w2,w3,w1/w3,w0,w2/r,r"),
          new Design(
                  "conflict-detector",
                  ObjectType.CONFLICT,
                  (d, cells) -> fitting(new ConflictDetector(d.bits()), 2 * d.bits(), cells))
              .checkedBy(2, 4, "w1/w1/w2/r,r", "w0,w0/w1/r,r/r"),
          new Design("naive-rs", REGISTER, Registers::naive)
              .bits(2)
              .broken()
              .checkedBy(2, 3, "w2/w1/r", "w1,w2,w3/r"),
          new Design(
                  "tabular-single-pass",
                  REGISTER,
                  (d, cells) -> TabularRegister.withSinglePass(d.bits(), cells))
              .oneWriter()
              .bits(4)
              .with(LOCK_FREE)
              .broken()
              .checkedBy(3, 64, "w1,w3,w4,w6/r,r"),

          // Aspnes, Attiya and Censor-Hillel: Polylogarithmic Concurrent Data Structures from
          // Monotone Circuits.
          new Design("max", MAX, Registers::balanced)
              .checkedBy(3, 7, "w2,w5/w3,w6/r,r", "w1/w4/w7/r,r"),
          new Design("max-unbounded", MAX, (d, cells) -> SwitchTree.unbounded(cells + 1))
              .with(LOCK_FREE)
              .checkedBy(3, 15, "w1,w5/w2,w7/r,r", "w1/w4/w7/r,r")
              .checkedBy(3, 4, "w2,w7/w3/r,r"),
          new Design(
                  "max-snapshot",
                  MAX,
                  (d, cells) -> new BackstoppedMax(d.bits(), d.writers(), d.readers(), cells))
              .checkedBy(4, 64, "w9/w8/r,r", "w2,w9,w11,w14/w10,w12/r,r"),
          new Design(
                  "max-probabilistic",
                  MAX,
                  (d, cells) -> new ProbabilisticMax(d.bits(), d.writers(), d.readers(), cells))
              .with(Consistency.PROBABILISTIC)
              .checkedBy(2, 8192, "w1,w2/r,r", "w1/w2/r,r")
              .checkedBy(2, 500, "w1,w2/r,r"),
          new Design("min", ObjectType.MIN, Registers::min).checkedBy(3, 7, "w5,w2/w4,w1/r,r"),
          new Design(
                  "counter", ObjectType.COUNTER, (d, cells) -> new Counter(d.writers(), 1, cells))
              .checkedBy(1, 8, "w1,w1,w1/w1/r,r", "w1/w1/w1/r,r"),
          new Design("generalized-counter", ObjectType.SUM, Registers::sum)
              .with(Consistency.MONOTONE)
              .bits(4)
              .checkedBy(2, 24, "w1,w2/w3/r,r", "w1/w0/w2/r,r"),
          new Design(
                  "threshold",
                  ObjectType.THRESHOLD,
                  (d, cells) -> new ComparedThreshold(some -> sum(d, some), d.threshold(), cells))
              .bits(4)
              .checkedBy(2, 24, "w1,w2/w3/r,r", "w2/w1/w3/r,r"),
          new Design("circuit", ObjectType.CIRCUIT, Registers::extremes)
              .with(Consistency.MONOTONE)
              .checkedBy(2, 32, "w1/w2/r,r", "w1,w3/w2/r,r"),
          new Design(
                  "cheap-snapshot",
                  ObjectType.SNAPSHOT,
                  (d, cells) -> new CheapSnapshot(d.bits(), d.writers(), cells))
              .checkedBy(2, 72, "w1/w2/r,r", "w1,w2,w3,w1/w3,w1/r,r"),

          // Chen and Wei's buffers, on coset codes.
          new Design("wide", REGISTER, (d, cells) -> new WideRegister(d.bits(), cells))
              .oneWriter()
              .with(LOCK_FREE)
              .atMost(Long.SIZE)
              .bits(32)
              .checkedBy(4, 24, "w9,w6,w6,w3,w12/r,r", "w9,w6,w15/r/r")
              .checkedBy(5, 24, "w4,w12,w30,w8,w24,w0,w2,w5,w31,w30/r,r"));

  private static final List<Design> ALL =
      Stream.concat(ON_CELLS.stream(), Constructions.ALL.stream()).toList();

  private Registers() {}

  /** Returns all designs. */
  public static List<Design> all() {
    return ALL;
  }

  /**
   * Returns the design of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Design named(String name) {
    return ALL.stream()
        .filter(design -> design.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown register '"
                        + name
                        + "': use one of "
                        + ALL.stream().map(Design::name).collect(Collectors.joining(", "))));
  }

  private static Renewable fitting(Renewable algorithm, double needed, long cells) {
    TooFewCellsException.require(needed, cells);
    return algorithm;
  }

  private static Renewable helped(Dimensions d, long cells) {
    return new HelpedRegister(d.bits(), d.writers(), d.readers(), cells);
  }

  private static Renewable naive(Dimensions d, long cells) {
    if (d.bits() != 2) {
      throw new IllegalArgumentException("naive-rs holds 2 bits: use that many");
    }
    return fitting(new NaiveRivestShamir(), 3, cells);
  }

  private static Renewable balanced(Dimensions d, long cells) {
    return fitting(SwitchTree.balanced(d.largest() + 1), (double) d.largest(), cells);
  }

  /** A min register is a max register upside down. */
  private static Renewable min(Dimensions d, long cells) {
    return balanced(d, cells)
        .seenThrough(value -> d.largest() - value, value -> d.largest() - value);
  }

  private static Counter sum(Dimensions d, long cells) {
    return new Counter(d.writers(), d.largest(), cells);
  }

  /** An example of a circuit that is no tree: the smallest input plus the largest. */
  private static Renewable extremes(Dimensions d, long cells) {
    TooFewCellsException.require((d.writers() + 4.0) * (double) d.largest(), cells);
    Circuit.Builder builder = Circuit.builder();
    int[] inputs =
        IntStream.range(0, d.writers()).map(writer -> builder.input(d.largest())).toArray();
    int smallest = builder.gate(in -> Arrays.stream(in).min().orElseThrow(), inputs);
    int largest = builder.gate(in -> Arrays.stream(in).max().orElseThrow(), inputs);
    builder.gate(in -> in[0] + in[1], smallest, largest);
    return builder.build();
  }
}
