package dev.womsim.registers.check;

import dev.womsim.registers.check.Node.Action;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Strength;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The base memory of an execution. A write of a safe or regular register takes two steps, and a
 * read between them has a choice of answers. Values of registers go by numbers, in order of
 * appearance.
 */
final class Shared {
  private static final int NONE = -1;

  private final BankLayout layout;
  private final BitSet cells = new BitSet();
  private final int[] held;
  private final int[] arriving;
  private final int[] multiWriter;
  private final List<BigInteger> values = new ArrayList<>();
  private final Map<BigInteger, Integer> numbers = new HashMap<>();

  Shared(BankLayout layout) {
    this.layout = layout;
    this.held = new int[layout.size()];
    this.arriving = new int[layout.size()];
    this.multiWriter =
        IntStream.range(0, layout.size())
            .filter(register -> layout.kindOf(register).writers() > 1)
            .toArray();
    Arrays.fill(held, numberOf(BigInteger.ZERO));
    Arrays.fill(arriving, NONE);
  }

  int numberOf(BigInteger value) {
    return numbers.computeIfAbsent(
        value,
        added -> {
          values.add(added);
          return values.size() - 1;
        });
  }

  BigInteger valueOf(int number) {
    return values.get(number);
  }

  boolean isSet(long cell) {
    return cells.get((int) cell);
  }

  /** Returns the number of answers that an action can have now. */
  int choices(Node node) {
    int register = (int) node.argument;
    if (node.action == Action.ROLL) {
      return (int) node.argument;
    }
    if (node.canBlock()) {
      // A lock is taken while it has the value that acquiring stores.
      return held[register] == node.value ? 0 : 1;
    }
    if (node.action != Action.LOAD || arriving[register] == NONE) {
      return 1;
    }
    BaseRegister kind = layout.kindOf(register);
    return kind.strength() == Strength.SAFE
        ? 1 << kind.bits()
        : arriving[register] == held[register] ? 1 : 2;
  }

  /** Returns the answer to an action, by a choice among those that it can have. */
  int answer(Action action, long argument, int choice) {
    int register = (int) argument;
    if (action == Action.READ) {
      return isSet(argument) ? 1 : 0;
    }
    if (action != Action.LOAD) {
      return choice;
    }
    if (arriving[register] != NONE && layout.kindOf(register).strength() == Strength.SAFE) {
      return numberOf(BigInteger.valueOf(choice));
    }
    return choice == 0 ? held[register] : arriving[register];
  }

  /** Carries out an action, and returns what takes it back. */
  Runnable apply(Node node) {
    int at = (int) node.argument;
    if (node.action == Action.SET && !cells.get(at)) {
      cells.set(at);
      return () -> cells.clear(at);
    }
    boolean stores = node.action == Action.STORE || node.action == Action.ACQUIRE;
    if (node.action != Action.BEGIN_STORE && !stores) {
      return () -> {};
    }
    int wasHeld = held[at];
    int wasArriving = arriving[at];
    held[at] = stores ? node.value : wasHeld;
    arriving[at] = stores ? NONE : node.value;
    return () -> {
      held[at] = wasHeld;
      arriving[at] = wasArriving;
    };
  }

  /**
   * Returns a fingerprint of the processes, extended by all that does not follow from it. Cells are
   * the union of what anyone has set, and a single writer's register is as that one left it.
   */
  long[] extend(long[] fingerprint) {
    long[] extended = Arrays.copyOf(fingerprint, fingerprint.length + multiWriter.length);
    for (int i = 0; i < multiWriter.length; i++) {
      extended[fingerprint.length + i] = held[multiWriter[i]];
    }
    return extended;
  }
}
