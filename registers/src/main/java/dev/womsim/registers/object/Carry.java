package dev.womsim.registers.object;

import java.util.function.LongUnaryOperator;

/**
 * Ways for an object that starts at 0 to start elsewhere, at no cost in cells or steps. Each serves
 * as a {@link Renewable#startingAt}.
 */
public final class Carry {
  private Carry() {}

  /** For a register: it stores how its value differs from the start. */
  public static Algorithm byXor(Algorithm register, long start) {
    return translate(register, value -> value ^ start, stored -> stored ^ start);
  }

  /** For a max register: it stores how far its value is above the start. */
  public static Algorithm byOffset(Algorithm max, long start) {
    return translate(max, value -> Math.max(0, value - start), stored -> start + stored);
  }

  /** For a counter: it counts what has come since the start. */
  public static Algorithm bySum(Algorithm counter, long start) {
    return translate(counter, amount -> amount, stored -> start + stored);
  }

  private static Algorithm translate(Algorithm inner, LongUnaryOperator in, LongUnaryOperator out) {
    return (process, memory) -> new Translated(inner.join(process, memory), in, out, true);
  }
}
