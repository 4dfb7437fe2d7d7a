package dev.womsim.registers.check;

/**
 * Steps that a process can take only when a register allows them. They take the place of spinning.
 */
interface Waiting {
  /** Waits until a register has another value than this. */
  void awaitChange(int register, long seen);

  /** Waits until a register is 0, and in the same step makes it 1. */
  void acquire(int register);
}
