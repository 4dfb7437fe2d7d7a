package dev.womsim.registers.object;

import dev.womsim.registers.memory.Memory;

/**
 * An implementation of a concurrent object on write-once memory. It holds the layout and nothing
 * that changes: processes share only the memory. The same code runs on threads and in the checker.
 */
@FunctionalInterface
public interface Algorithm {
  /**
   * Returns a process's handle. Writers are numbered from 0, and readers follow them.
   *
   * <p>All processes join before any operation begins, each once. The memory is clear, or as an
   * earlier group of processes left it, even in the middle of operations. Joining may read it to
   * recover the private state, but sets nothing.
   */
  Handle join(int process, Memory memory);
}
