package dev.womsim.registers.max;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Widths;
import java.util.stream.IntStream;

/**
 * A counter whose cost stops growing with its value v (Aspnes, Attiya and Censor-Hillel, section
 * 3): O(min(log v, n)) steps a read, and O(min(log n log v, n)) an increment. Linearizable and
 * wait-free. It needs rewritable registers, since on write-once bits a read costs Ω(log v).
 *
 * <p>Each writer counts in a register of its own, below a tree of adders. An adder over j writers
 * is an unbounded max register that ends after j levels. Its last value stands for all from there
 * on, and sends a reader to add up the j registers itself.
 *
 * <p>For increments of 1, that sum needs no snapshot. An adder has 8 levels at most, since it takes
 * a register for each value. So with more than 8 writers, a read costs n + 8 steps from a count of
 * 255 on.
 */
public final class CappedCounter implements Construction {
  /** An adder has a switch for each value, so past this the cap comes sooner than the paper's. */
  private static final int MOST_LEVELS = 8;

  private static final int COUNT_BITS = 62;

  private final BankLayout layout = new BankLayout();
  private final Node root;

  /** Returns the counter for so many writers. */
  public CappedCounter(int writers) {
    for (int writer = 0; writer < writers; writer++) {
      layout.add(1, BaseRegister.ownedBy(writer, COUNT_BITS, Strength.ATOMIC));
    }
    this.root = nodeOver(0, writers);
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return Handle.of(() -> root.read(bank), one -> root.increment(bank, process));
  }

  private Node nodeOver(int from, int to) {
    if (to - from == 1) {
      return new Leaf(from);
    }
    int split = from + (to - from) / 2;
    int cap = (int) Widths.largest(Math.min(to - from, MOST_LEVELS));
    int first = layout.add(cap, new BaseRegister(1, from, to - from, Strength.ATOMIC));
    return new Adder(
        from,
        split,
        to,
        nodeOver(from, split),
        nodeOver(split, to),
        SwitchTree.unbounded(cap + 1L),
        first);
  }

  private interface Node {
    long read(Bank bank);

    void increment(Bank bank, int writer);
  }

  private record Leaf(int register) implements Node {
    @Override
    public long read(Bank bank) {
      return bank.read(register);
    }

    @Override
    public void increment(Bank bank, int writer) {
      bank.write(register, bank.read(register) + 1);
    }
  }

  private record Adder(
      int from, int split, int to, Node left, Node right, SwitchTree tree, int firstSwitch)
      implements Node {
    @Override
    public long read(Bank bank) {
      long sum = tree.readMax(switches(bank));
      return sum < tree.cells() ? sum : IntStream.range(from, to).mapToLong(bank::read).sum();
    }

    @Override
    public void increment(Bank bank, int writer) {
      (writer < split ? left : right).increment(bank, writer);
      if (tree.readMax(switches(bank)) < tree.cells()) {
        tree.writeMax(switches(bank), Math.min(tree.cells(), left.read(bank) + right.read(bank)));
      }
    }

    private Memory switches(Bank bank) {
      return new Switches(bank, firstSwitch, tree.cells());
    }
  }

  /** Registers of one bit that are only ever set. */
  private record Switches(Bank bank, int first, long cells) implements Memory {
    @Override
    public boolean read(long cell) {
      return bank.read(first + (int) cell) == 1;
    }

    @Override
    public void set(long cell) {
      bank.write(first + (int) cell, 1);
    }
  }
}
