package dev.womsim.registers.object;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** A handle that translates values on their way in and out, and the state too if so told. */
record Translated(Handle inner, LongUnaryOperator in, LongUnaryOperator out, boolean alsoState)
    implements Handle {
  @Override
  public long read() {
    return out.applyAsLong(inner.read());
  }

  @Override
  public void write(long value) {
    inner.write(in.applyAsLong(value));
  }

  @Override
  public long[] state() {
    return alsoState ? Arrays.stream(inner.state()).map(out).toArray() : inner.state();
  }
}
