package dev.womsim.registers.rewritable;

import dev.womsim.registers.object.Handle;

/**
 * An implementation of a concurrent object on rewritable registers. Like an {@code Algorithm}, it
 * holds nothing that changes, and the same code runs on the heap, on flash and in the checker.
 */
public interface Construction {
  /** Returns the registers that it needs. */
  BankLayout layout();

  /**
   * Returns a process's handle on a bank whose registers are all 0. Writers are numbered from 0,
   * and readers follow them. Each process joins once, and takes no step in doing so.
   */
  Handle join(int process, Bank bank);
}
