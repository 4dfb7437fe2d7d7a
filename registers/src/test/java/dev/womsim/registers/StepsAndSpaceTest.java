package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.CountingBank;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs, against the formulas of the papers. */
class StepsAndSpaceTest {
  private static final class Counted {
    final Renewable algorithm;
    final CountingMemory memory;
    final List<Handle> handles;

    Counted(String name, Dimensions dimensions, long cells) {
      algorithm = Registers.named(name).build(dimensions, cells);
      memory = new CountingMemory(Memory.onHeap(cells));
      handles =
          IntStream.range(0, dimensions.processes())
              .mapToObj(p -> algorithm.join(p, memory))
              .toList();
      memory.takeSteps();
    }

    long write(int process, long value) {
      handles.get(process).write(value);
      return memory.takeSteps();
    }

    long read(long expected) {
      assertThat(handles.get(handles.size() - 1).read()).isEqualTo(expected);
      return memory.takeSteps();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 10})
  void readOfMaxTakesExactlyKSteps(int k) {
    Counted max = new Counted("max", Dimensions.of(k, 1, 1), (1 << k) - 1);
    for (int value = 0; value < 1 << k; value++) {
      assertThat(max.write(0, value)).isLessThanOrEqualTo(k);
      assertThat(max.read(value)).isEqualTo(k);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"max-unbounded", "max-snapshot"})
  void readOfTheUnboundedTreeTakesTheLengthOfTheCodeword(String name) {
    Counted max = new Counted(name, Dimensions.of(12, 1, 11), 8191);
    for (int value = 0; value < 4095; value++) {
      int length = 2 * (Integer.toBinaryString(value + 1).length() - 1) + 1;
      assertThat(max.write(0, value)).isLessThanOrEqualTo(length);
      assertThat(max.read(value)).isEqualTo(length);
    }
  }

  @Test
  void backstopKeepsAReadOfAnyValueShort() {
    Counted max = new Counted("max-snapshot", Dimensions.of(48, 1, 1), 1 << 12);
    max.write(0, 1L << 47);
    // The tree alone would take 95 steps; here are two switches, a scan, and the value's 48 cells.
    assertThat(max.read(1L << 47)).isBetween(48L, 60L);
  }

  @Test
  void toggleTakesTWritesInTwoMPlusTCells() {
    Counted toggle = new Counted("toggle", Dimensions.of(16, 1, 1), 2 * 16 + 100);
    for (int write = 0; write < 100; write++) {
      long value = write % 2 == 0 ? 0xBEEF : 0x1234;
      toggle.write(0, value);
      toggle.read(value);
    }
    assertThatThrownBy(() -> toggle.write(0, 0xBEEF)).isInstanceOf(OutOfCellsException.class);
  }

  @Test
  void tabularReadIsIncremental() {
    Counted tabular = new Counted("tabular", Dimensions.of(4, 1, 1), 1 << 18);
    Random random = new Random(1);
    for (int write = 0; write < 100_000; write++) {
      int value = random.nextInt(16);
      assertThat(tabular.write(0, value)).isLessThanOrEqualTo(1 + 4);
      // Two passes over 15 active rows and the first unused one, and one new row's increment.
      assertThat(tabular.read(value)).isLessThanOrEqualTo(2 * 16 + 4 + 3);
    }
  }

  /**
   * Lags of all sizes: in turn, at random, and in bursts that are just long enough for a stride.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 10, 50, 3000})
  void multiWriterTabularStaysWithinItsSpaceUnderAnyBursts(int meanBurst) {
    Counted register = new Counted("tabular-mw", Dimensions.of(2, 4, 1), 1 << 18);
    Random random = new Random(meanBurst);
    long value = 0;
    int writer = 0;
    int writes = (int) ((1 << 18) / 2.2);
    for (int write = 0; write < writes; write++) {
      writer = random.nextInt(meanBurst) == 0 ? (writer + 1) % 4 : writer;
      // Never the same value, which would be free.
      value = (value + 1 + random.nextInt(3)) % 4;
      register.write(writer, value);
      if (write % 100 == 0) {
        register.read(value);
      }
    }
    assertThat(register.algorithm.cellsTaken(register.memory)).isGreaterThan(writes);
  }

  @Test
  void stepsOfTheMultiWriterTimestampRegisterGrowWithTheLogarithm() {
    Counted register = new Counted("timestamp-mw", Dimensions.of(8, 4, 1), 1 << 22);
    Random random = new Random(1);
    List<Double> reads = new ArrayList<>();
    List<Double> writes = new ArrayList<>();
    for (int end = 32, t = 0; end <= 1 << 17; end *= 16) {
      LongSummaryStatistics read = new LongSummaryStatistics();
      LongSummaryStatistics written = new LongSummaryStatistics();
      for (; t < end; t++) {
        int value = random.nextInt(256);
        written.accept(register.write(t % 4, value));
        read.accept(register.read(value));
      }
      reads.add(read.getAverage());
      writes.add(written.getAverage());
    }
    // Sixteen times the writes is four levels more: a step each to read, and three to write.
    for (int i = 2; i < reads.size(); i++) {
      assertThat(reads.get(i) - reads.get(i - 1)).isCloseTo(4, within(0.5));
      assertThat(writes.get(i) - writes.get(i - 1)).isCloseTo(12, within(1.5));
    }
  }

  @Test
  void readOfACounterOrACheapSnapshotLooksAtOneMaxRegister() {
    // Four inputs, two adders and the root have room for 12 × 255 cells, the root for 1,020.
    Counted counter = new Counted("counter", Dimensions.of(1, 4, 1), 12 * 255);
    Counted snapshot = new Counted("cheap-snapshot", Dimensions.of(3, 2, 1), 1 << 12);
    long components = 0;
    for (int i = 1; i <= 100; i++) {
      counter.write(i % 4, 1);
      assertThat(counter.read(i)).isLessThanOrEqualTo(10);
      snapshot.write(i % 2, i % 8);
      components = (components & ~(7L << (i % 2 * 3))) | (long) (i % 8) << (i % 2 * 3);
      assertThat(snapshot.read(components)).isLessThanOrEqualTo(8 + 2 * 3);
    }
  }

  @Test
  void thresholdIsReadInOneStep() {
    Memory cells = Memory.onHeap(4096);
    CountingMemory memory = new CountingMemory(cells);
    Algorithm threshold =
        Registers.named("threshold")
            .build(Dimensions.of(4, 2, 1).withThreshold(20), 4096)
            .revised();
    List<Handle> writers = List.of(threshold.join(0, cells), threshold.join(1, cells));
    Handle reader = threshold.join(2, memory);
    for (int sum = 5; sum < 40; sum += 5) {
      writers.get(sum % 2).write(5);
      assertThat(reader.read()).isEqualTo(sum >= 20 ? 1 : 0);
      assertThat(memory.takeSteps()).isOne();
    }
  }

  @Test
  void conflictDetectorTakesMStepsAWriteInTwoMCells() {
    Counted detector = new Counted("conflict-detector", Dimensions.of(16, 2, 1), 32);
    assertThat(detector.write(0, 0xBEEF)).isEqualTo(16);
    detector.write(1, 0xBEEF);
    assertThat(detector.read(0)).isLessThanOrEqualTo(32);
    detector.write(1, 0x3EEF);
    detector.read(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 32})
  void stepsOfTheCappedCounterStayLinearInTheWritersHoweverFarItCounts(int writers) {
    Construction counter =
        Registers.named("capped-counter").construct(Dimensions.of(1, writers, 0));
    List<CountingBank> banks =
        Bank.onHeap(counter.layout(), writers).stream().map(CountingBank::new).toList();
    List<Handle> handles =
        IntStream.range(0, writers)
            .mapToObj(writer -> counter.join(writer, banks.get(writer)))
            .toList();
    for (int count = 1; count <= 1000; count++) {
      int me = count % writers;
      handles.get(me).write(1);
      assertThat(banks.get(me).takeSteps()).isLessThanOrEqualTo(12L * writers);
      assertThat(handles.get(me).read()).isEqualTo(count);
      int codeword = 2 * (Integer.toBinaryString(count + 1).length() - 1) + 1;
      assertThat(banks.get(me).takeSteps())
          .isLessThanOrEqualTo(count < 255 ? Math.min(codeword, 2 * writers) : 2L * writers);
    }
  }
}
