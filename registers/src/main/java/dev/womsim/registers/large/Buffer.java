package dev.womsim.registers.large;

import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.BitSet;

/** A value in a row of k-bit registers, which is read and written one register at a time. */
record Buffer(int first, int bits, int k) {
  static Buffer add(BankLayout layout, int owner, int bits, int k) {
    int width = Math.min(k, bits);
    return new Buffer(
        layout.add((bits + width - 1) / width, BaseRegister.ownedBy(owner, width, Strength.ATOMIC)),
        bits,
        width);
  }

  BigInteger read(Bank bank) {
    BitSet value = new BitSet(bits);
    for (int i = 0; i * k < bits; i++) {
      for (long ones = bank.read(first + i); ones != 0; ones &= ones - 1) {
        value.set(i * k + Long.numberOfTrailingZeros(ones));
      }
    }
    return Wide.of(value);
  }

  void write(Bank bank, BigInteger value) {
    for (int i = 0; i * k < bits; i++) {
      long piece = 0;
      for (int bit = 0; bit < k; bit++) {
        piece |= value.testBit(i * k + bit) ? 1L << bit : 0;
      }
      bank.write(first + i, piece);
    }
  }
}
