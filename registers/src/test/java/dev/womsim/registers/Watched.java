package dev.womsim.registers;

import dev.womsim.registers.memory.Memory;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** A memory that lets a test act before each step, to stop a process or to run another. */
public record Watched(Memory inner, LongConsumer beforeStep) implements Memory {
  /** Throws a {@link CancellationException} once the steps that are left have been taken. */
  public static Memory stoppingAt(AtomicLong stepsLeft, Memory inner) {
    return new Watched(
        inner,
        cell -> {
          if (stepsLeft.getAndDecrement() <= 0) {
            throw new CancellationException();
          }
        });
  }

  @Override
  public long cells() {
    return inner.cells();
  }

  @Override
  public boolean read(long cell) {
    beforeStep.accept(cell);
    return inner.read(cell);
  }

  @Override
  public void set(long cell) {
    beforeStep.accept(cell);
    inner.set(cell);
  }
}
