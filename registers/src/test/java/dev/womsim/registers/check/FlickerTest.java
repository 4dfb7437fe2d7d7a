package dev.womsim.registers.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.bit.SilentReaders;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What base registers of each strength may answer under the checker. */
class FlickerTest {
  /** One base register of two bits, passed on as it is. */
  private static final Construction BARE = SilentReaders.withCopies(2, 1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ATOMIC | LINEARIZABLE | w1,w2/r,r | true",
        "REGULAR | REGULAR | w1,w2/r,r | true",
        "REGULAR | LINEARIZABLE | w1/r,r | false",
        "REGULAR | LINEARIZABLE | w0/r,r | true",
        "SAFE | REGULAR | w0/r | false",
        "SAFE | LINEARIZABLE | w1,r,w2,r | true"
      })
  void strengthDecidesWhichConditionsHold(
      Strength base, Consistency condition, String script, boolean holds) {
    Verdict verdict =
        new Checker(BARE, BARE.layout().with(base), Specification.register(), condition)
            .check(Script.parse(script));
    assertThat(verdict.violation().isEmpty()).isEqualTo(holds);
    assertThat(verdict.exhaustive()).isEqualTo(holds);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void safeRegisterIsSeenToFlickerToEachValue(long value) {
    // A read says 0, which is right, unless it saw that value.
    Construction picky =
        answering(
            (process, bank) ->
                Handle.of(
                    () -> bank.read(0) == value ? 9 : 0,
                    ignored -> bank.write(0, (value + 1) % 4)));
    Script script = Script.parse("w0,w0/r");
    Checker safe =
        new Checker(
            picky,
            BARE.layout().with(Strength.SAFE),
            Specification.register(),
            Consistency.REGULAR);
    // The first write is over, and the second, which changes nothing, is under way.
    assertThat(safe.replay(script, "0x3,1:" + value).violation()).isPresent();
    assertThat(safe.replay(script, "0x3,1:" + (value + 1) % 4).violation()).isEmpty();
    assertThat(safe.check(script).violation()).isPresent();
  }

  @Test
  void orderOfWritesToASharedRegisterIsPartOfTheState() {
    // Both orders of the two stores leave each process in the same state, but only one is right.
    BankLayout layout = new BankLayout();
    layout.add(2, new BaseRegister(2, 0, 2, Strength.ATOMIC));
    for (long bad = 1; bad <= 2; bad++) {
      long wrong = bad;
      Construction shared =
          answering(
              (process, bank) ->
                  Handle.of(
                      () -> bank.read(1) == 3 && bank.read(0) == wrong ? 9 : 0,
                      ignored -> {
                        bank.read(1);
                        bank.write(0, process + 1L);
                        bank.write(1, bank.read(1) | (process + 1L));
                      }));
      assertThat(
              new Checker(shared, layout, Specification.register(), Consistency.LINEARIZABLE)
                  .check(Script.parse("w0/w0/r"))
                  .violation())
          .isPresent();
    }
  }

  @Test
  void writeOfAnothersRegisterIsAViolation() {
    Construction rude = answering((process, bank) -> BARE.join(0, bank));
    assertThat(
            new Checker(rude, BARE.layout(), Specification.register(), Consistency.LINEARIZABLE)
                .check(Script.parse("w1/w2"))
                .violation()
                .orElseThrow()
                .cause())
        .contains("process 1 may not write base register 0");
  }

  @Test
  void collectIsRegularInEachFieldButNeedNotBeAtomic() {
    Specification<Long> memory = Specification.singleWriterMemory(2);
    List<Operation> writes =
        List.of(new Operation(0, false, 1, 2, 3), new Operation(1, false, 2, 4, 5));
    BiFunction<Long, Long, List<Operation>> withRead =
        (call, value) ->
            Stream.concat(writes.stream(), Stream.of(new Operation(2, true, value, call, 9)))
                .toList();

    assertThat(Consistency.REGULAR.violationIn(withRead.apply(1L, 0b10_00L), memory)).isEmpty();
    assertThat(Consistency.LINEARIZABLE.violationIn(withRead.apply(1L, 0b10_00L), memory))
        .isPresent();
    assertThat(Consistency.REGULAR.violationIn(withRead.apply(6L, 0b00_01L), memory))
        .hasValueSatisfying(cause -> assertThat(cause).contains("field of p1"));
  }

  private static Construction answering(BiFunction<Integer, Bank, Handle> join) {
    return new Construction() {
      @Override
      public BankLayout layout() {
        return BARE.layout();
      }

      @Override
      public Handle join(int process, Bank bank) {
        return join.apply(process, bank);
      }
    };
  }
}
