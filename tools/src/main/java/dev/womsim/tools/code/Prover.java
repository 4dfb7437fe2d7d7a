package dev.womsim.tools.code;

import dev.womsim.tools.code.Group.Fault;
import dev.womsim.tools.code.Verdict.Sequence;
import dev.womsim.tools.progress.Progress;
import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.UnequalCode;
import dev.womsim.womcodes.code.WomCode;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tries a code's real encoder and decoder with every value, in every state that its writes can
 * reach. Where there are too many, it samples.
 */
public final class Prover {
  private static final int MOST_VALUE_BITS = 16;
  private static final int MOST_CELLS = 1024;
  private static final int MOST_STATES = 300_000;
  private static final long MOST_TRIES = 40_000_000;

  /** The most digits of a sequence that is shown. */
  private static final int MOST_DIGITS = 1 << 16;

  /** A state of the cells, and the shortest way to it. */
  private record Step(@Nullable Step previous, int value, ByteBuffer cells) {}

  private final WomCode code;
  private final int writes;
  private final Group group;
  private final byte[] value;

  private Prover(WomCode code, int writes) {
    this.code = code;
    this.writes = writes;
    this.group = new Group(code);
    this.value = group.newValue();
  }

  public static Verdict verify(
      WomCode code, int writes, int samples, long seed, Progress progress) {
    Prover prover = new Prover(code, writes);
    return prover.search().orElseGet(() -> prover.sample(samples, seed, progress));
  }

  /** Goes breadth first, and one write further than it must. Gives up past its limits. */
  private Optional<Verdict> search() {
    if (code.dataBits() > MOST_VALUE_BITS || code.cells() > MOST_CELLS) {
      return Optional.empty();
    }
    List<Step> level = List.of(new Step(null, 0, ByteBuffer.wrap(group.cells.clone())));
    Set<ByteBuffer> seen = new HashSet<>(Set.of(level.get(0).cells()));
    long tries = 0;
    for (int write = 1; !level.isEmpty() && write <= writes + 1; write++) {
      List<Step> next = new ArrayList<>();
      for (Step state : level) {
        for (int tried = 0; tried < 1 << code.dataBits(); tried++) {
          state.cells().get(0, group.cells);
          Bits.put(value, 0, code.dataBits(), tried);
          Fault fault = group.write(value);
          if (fault != null) {
            return Optional.of(searched(seen.size(), Optional.of(sequence(state, tried, fault))));
          }
          if (write <= writes && !seen.contains(ByteBuffer.wrap(group.cells))) {
            next.add(new Step(state, tried, ByteBuffer.wrap(group.cells.clone())));
            seen.add(next.get(next.size() - 1).cells());
          }
        }
        tries += 1 << code.dataBits();
        if (seen.size() > MOST_STATES || tries > MOST_TRIES) {
          return write > writes
              ? Optional.of(searched(seen.size(), Optional.empty()))
              : Optional.empty();
        }
      }
      level = next;
    }
    return Optional.of(searched(seen.size(), Optional.empty()));
  }

  /** A wrong answer is a fault even in a write that the code need not have taken. */
  private Verdict searched(int states, Optional<Sequence> found) {
    Optional<Sequence> beyond =
        found.filter(sequence -> sequence.length() > writes && sequence.isMisfit());
    Optional<Sequence> failure = beyond.isPresent() ? Optional.empty() : found;
    OptionalInt patterns = OptionalInt.empty();
    if (failure.isEmpty() && code instanceof UnequalCode unequal) {
      Set<Long> firsts = new HashSet<>();
      failure = tryAtFullRate(unequal, 0, 0, new int[code.sureWrites()], firsts);
      patterns = OptionalInt.of(firsts.size());
    }
    return new Verdict(
        code, writes, true, states, failure.isPresent() ? 1 : 0, failure, beyond, patterns);
  }

  private static Optional<Sequence> tryAtFullRate(
      UnequalCode code, int write, long cells, int[] values, Set<Long> firsts) {
    for (int value = 0; write < values.length && value < code.values(write); value++) {
      values[write] = value;
      long next = code.writeAs(write, value, cells);
      if (next == UnequalCode.NO_WAY || (cells & ~next) != 0 || code.readAs(write, next) != value) {
        List<String> digits =
            Arrays.stream(values, 0, write + 1).mapToObj(Integer::toBinaryString).toList();
        return Optional.of(new Sequence(write + 1, digits, "fails at the full rate", false));
      }
      if (write == 0) {
        firsts.add(next);
      }
      Optional<Sequence> failure = tryAtFullRate(code, write + 1, next, values, firsts);
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }

  private Verdict sample(int samples, long seed, Progress progress) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean shown = (long) writes * code.dataBits() <= MOST_DIGITS && code.dataBits() <= Long.SIZE;
    Optional<Sequence> failure = Optional.empty();
    long failed = 0;
    progress.begin("sampling", samples);
    for (int sample = 0; sample < samples; sample++) {
      group.erase();
      List<String> values = new ArrayList<>();
      for (int write = 1; write <= writes; write++) {
        group.draw(value, random);
        if (shown) {
          values.add(digits(Bits.get(value, 0, code.dataBits())));
        }
        Fault fault = group.write(value);
        if (fault != null) {
          failed++;
          if (failure.isEmpty() || fault != Fault.DOES_NOT_FIT) {
            failure =
                Optional.of(new Sequence(write, values, fault.text, fault == Fault.DOES_NOT_FIT));
          }
          break;
        }
      }
      progress.advance(1);
    }
    progress.end();
    return new Verdict(
        code, writes, false, samples, failed, failure, Optional.empty(), OptionalInt.empty());
  }

  private Sequence sequence(Step state, int last, Fault fault) {
    Deque<String> values = new ArrayDeque<>(List.of(digits(last)));
    for (Step step = state; step.previous() != null; step = step.previous()) {
      values.addFirst(digits(step.value()));
    }
    return new Sequence(
        values.size(), List.copyOf(values), fault.text, fault == Fault.DOES_NOT_FIT);
  }

  private String digits(long number) {
    String digits = Long.toBinaryString(number);
    return "0".repeat(code.dataBits() - digits.length()) + digits;
  }
}
