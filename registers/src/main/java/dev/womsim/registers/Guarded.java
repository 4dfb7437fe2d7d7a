package dev.womsim.registers;

import dev.womsim.registers.object.Handle;
import java.util.Objects;

/** Keeps the algorithms free of checks: refuses a reader's write, and a value out of range. */
record Guarded(Handle inner, int process, ObjectType type, Dimensions dimensions)
    implements Handle {
  Guarded {
    Objects.checkIndex(process, dimensions.processes());
  }

  @Override
  public long read() {
    return inner.read();
  }

  @Override
  public void write(long value) {
    type.requireWritable(dimensions, process, value);
    inner.write(value);
  }

  @Override
  public long[] state() {
    return inner.state();
  }
}
