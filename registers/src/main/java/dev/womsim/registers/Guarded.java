package dev.womsim.registers;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.Objects;

/**
 * Keeps the algorithms free of checks: refuses a reader's write, and a value out of range.
 *
 * @param unsigned whether a negative {@code long} stands for a value of 64 bits
 */
record Guarded(Handle inner, int process, ObjectType type, Dimensions dimensions, boolean unsigned)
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
      writeWide(unsigned ? Wide.ofWords(value) : BigInteger.valueOf(value));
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
