package dev.womsim.registers;

import dev.womsim.registers.object.Handle;
import java.math.BigInteger;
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
    if (dimensions.bits() > Dimensions.NARROW_BITS) {
      writeWide(BigInteger.valueOf(value));
      return;
    }
    type.requireWritable(dimensions, process, value);
    inner.write(value);
  }

  @Override
  public BigInteger readWide() {
    return inner.readWide();
  }

  @Override
  public void writeWide(BigInteger value) {
    if (dimensions.bits() <= Dimensions.NARROW_BITS) {
      write(value.longValueExact());
      return;
    }
    if (process >= dimensions.writers()
        || value.signum() < 0
        || value.bitLength() > dimensions.bits()) {
      throw new IllegalArgumentException(
          "process "
              + process
              + " is a reader, or the value does not fit in "
              + dimensions.bits()
              + " bits");
    }
    inner.writeWide(value);
  }

  @Override
  public long[] state() {
    return inner.state();
  }
}
