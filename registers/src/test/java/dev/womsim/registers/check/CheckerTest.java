package dev.womsim.registers.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static Algorithm algorithm(ToLongFunction<Memory> read, Consumer<Memory> write) {
    return (process, memory) ->
        new Handle() {
          @Override
          public long read() {
            return read.applyAsLong(memory);
          }

          @Override
          public void write(long value) {
            write.accept(memory);
          }
        };
  }

  private static Checker checker(Algorithm algorithm, Consistency consistency) {
    return new Checker(algorithm, 8, Specification.register(), consistency);
  }

  @ParameterizedTest
  @CsvSource({
    "naive-rs, 0, read of 3",
    "tabular-single-pass, 0, read of 5",
    "generalized-counter, 1, read of 2"
  })
  void findsTheKnownFaultsAndRepeatsThem(String name, int caseIndex, String cause) {
    Design design = Registers.named(name);
    Design.Case subject = design.cases().get(caseIndex);
    Checker checker =
        design.checker(subject.dimensions(), subject.cells(), Consistency.LINEARIZABLE);

    Violation violation = checker.check(subject.script()).violation().orElseThrow();

    assertThat(violation.cause()).contains(cause);
    assertThat(violation.timeline()).hasSizeLessThan(15);
    assertThat(checker.replay(subject.script(), violation.schedule()).violation())
        .contains(violation);
  }

  @Test
  void naiveRivestShamirFailsAsInThePaper() {
    Checker checker =
        Registers.named("naive-rs").checker(Dimensions.of(2, 2, 1), 3, Consistency.LINEARIZABLE);
    assertThat(checker.check(Script.parse("w2/w1/r")).violation().orElseThrow().timeline())
        .endsWith("p2 calls read: c0=1, c1=1, c2=0, returns 3");
  }

  @Test
  void randomSchedulesFindWhatASearchCutShortDoesNot() {
    Checker checker =
        Registers.named("naive-rs")
            .checker(Dimensions.of(2, 2, 1), 3, Consistency.LINEARIZABLE)
            .states(1);
    Script script = Script.parse("w2/w1/r");
    assertThat(checker.schedules(0).check(script))
        .extracting(Verdict::exhaustive, Verdict::violation)
        .containsExactly(false, Optional.empty());
    Violation violation = checker.schedules(1000).check(script).violation().orElseThrow();
    assertThat(checker.replay(script, violation.schedule()).violation()).contains(violation);
  }

  @Test
  void tellsRegularFromLinearizable() {
    // Two copies of a bit, of which a reader picks one at random.
    Algorithm copies =
        algorithm(
            memory -> memory.read(memory.roll(2)) ? 1 : 0, memory -> memory.writeField(0, 2, 0b11));
    Script script = Script.parse("w1/r,r");

    Verdict regular = checker(copies, Consistency.REGULAR).check(script);
    assertThat(regular.violation()).isEmpty();
    assertThat(regular.exhaustive()).isTrue();
    assertThat(
            checker(copies, Consistency.LINEARIZABLE)
                .check(script)
                .violation()
                .orElseThrow()
                .timeline())
        .contains(
            "p1 calls read: throws a 1, c1=0, returns 0",
            "p0 has not returned: it is slow, or has crashed");
  }

  @Test
  void readerThatWaitsForACrashedWriterIsFoundOut() {
    Algorithm locking =
        algorithm(
            memory -> {
              while (memory.read(0) && !memory.read(1)) {
                Thread.onSpinWait();
              }
              return memory.read(1) ? 1 : 0;
            },
            memory -> memory.writeField(0, 2, 0b11));
    Script script = Script.parse("w1/r");

    assertThat(
            checker(locking, Consistency.LINEARIZABLE)
                .check(script)
                .violation()
                .orElseThrow()
                .cause())
        .contains("p1 has gone in circles");
    Verdict allowed =
        checker(locking, Consistency.LINEARIZABLE)
            .mayBlock()
            .states(1000)
            .schedules(20)
            .check(script);
    assertThat(allowed.violation()).isEmpty();
    assertThat(allowed.exhaustive()).isFalse();
  }

  @Test
  void longOperationIsNotTakenForWaiting() {
    Algorithm scanning =
        algorithm(memory -> LongStream.range(0, 6000).filter(memory::read).count(), memory -> {});
    Verdict verdict =
        new Checker(scanning, 6000, Specification.register(), Consistency.LINEARIZABLE)
            .check(Script.parse("r"));
    assertThat(verdict).isEqualTo(new Verdict(1, 6000, true, false, Optional.empty()));
  }

  @Test
  void failedAssertionIsAViolation() {
    Algorithm doubting =
        algorithm(
            memory -> {
              throw new AssertionError("broken");
            },
            memory -> {});
    assertThat(checker(doubting, Consistency.LINEARIZABLE).check(Script.parse("r")).violation())
        .isPresent();
  }

  @Test
  void exceptionIsAViolation() {
    Algorithm stray =
        algorithm(memory -> memory.read(memory.read(0) ? 8 : 1) ? 1 : 0, memory -> memory.set(0));
    assertThat(
            checker(stray, Consistency.LINEARIZABLE)
                .check(Script.parse("w0/r"))
                .violation()
                .orElseThrow()
                .cause())
        .contains("p1 throws", "IndexOutOfBounds");
  }

  @Test
  void algorithmThatSharesMoreThanMemoryIsRefused() {
    AtomicInteger hidden = new AtomicInteger();
    Algorithm cheat =
        algorithm(
            memory -> memory.read(hidden.getAndIncrement() % 8) ? 1 : 0,
            memory -> memory.writeField(0, 8, 0xFF));
    assertThatThrownBy(() -> checker(cheat, Consistency.LINEARIZABLE).check(Script.parse("w1/r")))
        .hasMessageContaining("acted differently");
  }

  /**
   * Pruning and the shortcut over set cells must lose no violation that trying everything finds.
   */
  @Property(tries = 150, seed = "1")
  void verdictIsThatOfTryingEveryInterleaving(@ForAll long seed) {
    Random random = new Random(seed);
    int[] cells = random.ints(5, 0, 3).toArray();
    int answers = random.nextBoolean() ? 0b1110 : 0b1000;
    Algorithm algorithm =
        algorithm(
            memory ->
                answers >> ((memory.read(cells[0]) ? 2 : 0) + (memory.read(cells[1]) ? 1 : 0)) & 1,
            memory -> {
              memory.set(cells[2]);
              memory.set(memory.read(cells[3]) ? cells[0] : cells[4]);
            });
    Checker checker = checker(algorithm, Consistency.LINEARIZABLE);
    Script script = Script.parse("w1/r/r");

    Verdict verdict = checker.check(script);

    assertThat(verdict.violation().isPresent())
        .isEqualTo(anyViolates(checker, script, "", new int[] {3, 2, 2}));
    assertThat(verdict.exhaustive()).isEqualTo(verdict.violation().isEmpty());
  }

  private static boolean anyViolates(
      Checker checker, Script script, String schedule, int[] stepsLeft) {
    if (IntStream.of(stepsLeft).sum() == 0) {
      return checker.replay(script, schedule.substring(1)).violation().isPresent();
    }
    return IntStream.range(0, stepsLeft.length)
        .filter(process -> stepsLeft[process] > 0)
        .anyMatch(
            process -> {
              int[] left = stepsLeft.clone();
              left[process]--;
              return anyViolates(checker, script, schedule + "," + process, left);
            });
  }
}
