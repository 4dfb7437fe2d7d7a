package dev.womsim.registers.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RenewalCheckTest {
  static Stream<String> soundOnCells() {
    return Registers.all().stream()
        .filter(design -> !design.isBroken() && !design.isConstruction())
        .map(Design::name);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("soundOnCells")
  void everyObjectMeetsItsClaimAcrossRenewals(String name) {
    Design design = Registers.named(name);
    Design.Case subject = design.cases().get(0);
    Verdict verdict =
        design
            .renewalChecker(subject.dimensions(), subject.cells(), 1, design.consistency())
            .states(2000)
            .schedules(150)
            .check(subject.script());

    assertThat(verdict.violation()).isEmpty();
  }

  /** Each writer's cells last for one increment, so both must renew, and at once. */
  @Tag("slow")
  @Test
  void protocolIsRightUnderEveryScheduleOfASmallScript() {
    Script script = Script.parse("w1,w1/w1/r");
    Verdict verdict =
        Registers.named("counter")
            .renewalChecker(Dimensions.of(1, 2, 1), 4, 16, Consistency.LINEARIZABLE)
            .check(script);

    assertThat(verdict.violation()).isEmpty();
    assertThat(verdict.exhaustive()).isTrue();
    assertThat(verdict.ranOutOfCells()).isFalse();
  }

  @Test
  void objectThatCarriesTheWrongStateIsFoundOutAndRepeated() {
    Renewable forgetful =
        Registers.named("counter")
            .build(Dimensions.of(1, 1, 1), 4)
            .wrapping(
                (process, handle) ->
                    new Handle() {
                      @Override
                      public long read() {
                        return handle.read();
                      }

                      @Override
                      public void write(long value) {
                        handle.write(value);
                      }

                      @Override
                      public long[] state() {
                        return new long[1];
                      }
                    });
    Checker checker =
        Checker.renewing(forgetful, 4, 1, Specification.counter(), Consistency.LINEARIZABLE);
    Script script = Script.parse("w1/r");

    Violation violation = checker.check(script).violation().orElseThrow();

    assertThat(violation.cause()).contains("read of 0");
    assertThat(checker.replay(script, violation.schedule()).violation()).contains(violation);
  }
}
