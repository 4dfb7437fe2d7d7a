package dev.womsim.registers.object;

import java.math.BigInteger;

/** A handle whose values may be of any width. The narrow operations follow from the wide ones. */
public interface WideHandle extends Handle {
  @Override
  BigInteger readWide();

  @Override
  void writeWide(BigInteger value);

  @Override
  default long read() {
    return readWide().longValueExact();
  }

  @Override
  default void write(long value) {
    writeWide(BigInteger.valueOf(value));
  }
}
