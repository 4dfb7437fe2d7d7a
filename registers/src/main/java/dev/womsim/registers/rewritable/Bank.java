package dev.womsim.registers.rewritable;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * One process's view of a row of rewritable registers, which start at 0. Each read and each write
 * is one <em>step</em>. On the heap and on flash they are atomic; under the checker they are as
 * weak as their {@link BankLayout} says.
 */
public interface Bank {
  /** Returns each process's view of plain registers on the heap. */
  static List<Bank> onHeap(BankLayout layout, int processes) {
    AtomicReferenceArray<BigInteger> values = new AtomicReferenceArray<>(layout.size());
    return IntStream.range(0, processes)
        .<Bank>mapToObj(process -> new HeapBank(layout, process, values))
        .toList();
  }

  /** Returns a register's value. */
  BigInteger readWide(int register);

  /** Replaces the value of a register that this process may write. */
  void writeWide(int register, BigInteger value);

  /** Reads a register of fewer than 64 bits. */
  default long read(int register) {
    return readWide(register).longValueExact();
  }

  /** Writes a value of fewer than 64 bits. */
  default void write(int register, long value) {
    writeWide(register, BigInteger.valueOf(value));
  }
}
