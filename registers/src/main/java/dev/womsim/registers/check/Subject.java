package dev.womsim.registers.check;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;

/**
 * What is under the checker: an algorithm on cells, or a construction on rewritable registers.
 *
 * @param joiner gives a process its handle, on whichever of the two memories it uses
 */
record Subject(long cells, BankLayout layout, Joiner joiner) {
  interface Joiner {
    Handle join(Seat seat);
  }

  /** One of so many processes, with its views of what they share. */
  record Seat(int process, int processes, Memory memory, Bank bank, Waiting waiting) {}
}
