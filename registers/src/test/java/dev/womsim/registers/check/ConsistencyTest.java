package dev.womsim.registers.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conditions, against their definitions spelt out naively on small random histories. */
class ConsistencyTest {
  @Property(tries = 3000, seed = "1")
  void linearizableMeansThatSomePermutationIsLegal(@ForAll long seed) {
    List<Operation> history = history(new Random(seed));
    assertThat(Consistency.LINEARIZABLE.violationIn(history, Specification.register()).isEmpty())
        .isEqualTo(hasOrder(history, 0));
  }

  @Property(tries = 3000, seed = "2")
  void regularMeansThatNoWriteLiesBetweenAReadAndItsSource(@ForAll long seed) {
    List<Operation> history = history(new Random(seed));
    List<Operation> writes = new ArrayList<>(List.of(new Operation(9, false, 0, -2, -1)));
    history.stream().filter(operation -> !operation.isRead()).forEach(writes::add);
    Predicate<Operation> explained =
        read ->
            writes.stream()
                .anyMatch(
                    source ->
                        source.value() == read.value()
                            && !read.precedes(source)
                            && writes.stream()
                                .noneMatch(
                                    later -> source.precedes(later) && later.precedes(read)));
    assertThat(Consistency.REGULAR.violationIn(history, Specification.register()).isEmpty())
        .isEqualTo(history.stream().filter(Operation::isRead).allMatch(explained));
  }

  @Property(tries = 3000, seed = "3")
  void monotoneMeansTheThreeClausesOfThePaper(@ForAll long seed) {
    List<Operation> history = history(new Random(seed));
    ToLongFunction<Predicate<Operation>> sum =
        which ->
            history.stream()
                .filter(operation -> !operation.isRead())
                .filter(which)
                .mapToLong(Operation::value)
                .sum();
    Predicate<Operation> within =
        read ->
            history.stream()
                    .noneMatch(
                        other ->
                            other.isRead() && other.precedes(read) && other.value() > read.value())
                && sum.applyAsLong(write -> write.precedes(read)) <= read.value()
                && read.value() <= sum.applyAsLong(write -> !read.precedes(write));
    assertThat(Consistency.MONOTONE.violationIn(history, Specification.counter()).isEmpty())
        .isEqualTo(history.stream().filter(Operation::isRead).allMatch(within));
  }

  /** Each operation is w or r, its value, and the times of its call and its return. */
  @ParameterizedTest
  @CsvSource({
    "PROBABILISTIC, w214 r223 r156, false",
    "PROBABILISTIC, w216 r223 r045, true",
    "PROBABILISTIC, w214 w125 r167, true",
    "PROBABILISTIC, w112 r234, false",
    "AGREEMENT, r012 w136 r045 r178, true",
    "AGREEMENT, w112 r034, false",
    "AGREEMENT, w112 r234 w256, false",
    "AGREEMENT, w112 w234 r156 r278, false",
    "AGREEMENT, w112 r134 w258 r067, true"
  })
  void weakerConditionsStillRejectSomething(
      Consistency consistency, String operations, boolean meets) {
    List<Operation> history = new ArrayList<>();
    Pattern.compile(" ")
        .splitAsStream(operations)
        .forEach(
            text ->
                history.add(
                    new Operation(
                        history.size(),
                        text.charAt(0) == 'r',
                        text.charAt(1) - '0',
                        text.charAt(2),
                        text.charAt(3))));
    assertThat(consistency.violationIn(history, Specification.max()).isEmpty()).isEqualTo(meets);
  }

  @Tag("slow")
  @Test
  void historyWithTooManyOrdersIsUndecidedRatherThanEndless() {
    List<Operation> history = new ArrayList<>();
    IntStream.range(0, 40)
        .forEach(writer -> history.add(new Operation(writer, false, writer, writer, 100 + writer)));
    history.add(new Operation(40, true, 99, 200, 201));
    assertThatThrownBy(
            () -> Consistency.LINEARIZABLE.violationIn(history, Specification.register()))
        .isInstanceOf(UndecidedException.class);
  }

  /** Three processes with two operations each; a last write may never return. */
  private static List<Operation> history(Random random) {
    List<Integer> turns = new ArrayList<>(List.of(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2));
    Collections.shuffle(turns, random);
    List<Operation> history = new ArrayList<>();
    for (int process = 0; process < 3; process++) {
      int me = process;
      int[] times = IntStream.range(0, 12).filter(time -> turns.get(time) == me).toArray();
      for (int i = 0; i < 4; i += 2) {
        boolean reads = random.nextBoolean();
        boolean pending = !reads && i == 2 && random.nextInt(3) == 0;
        history.add(
            new Operation(
                me,
                reads,
                random.nextInt(3),
                times[i],
                pending ? Operation.PENDING : times[i + 1]));
      }
    }
    return history;
  }

  private static boolean hasOrder(List<Operation> left, long value) {
    return left.stream().allMatch(operation -> operation.returned() == Operation.PENDING)
        || left.stream()
            .filter(first -> left.stream().noneMatch(other -> other.returned() < first.call()))
            .filter(first -> !first.isRead() || first.value() == value)
            .anyMatch(
                first ->
                    hasOrder(
                        left.stream().filter(other -> !other.equals(first)).toList(),
                        first.value()));
  }
}
