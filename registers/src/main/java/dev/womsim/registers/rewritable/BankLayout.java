package dev.womsim.registers.rewritable;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;

/** The registers that a construction needs. It adds them as it is made, and none afterwards. */
public final class BankLayout {
  /** The most registers in a bank. */
  public static final int MAX_SIZE = 1 << 24;

  /** The kind of each run of registers, by the number of its first. */
  private final TreeMap<Integer, BaseRegister> runs = new TreeMap<>();

  private int size;

  /** Returns a layout of no registers. */
  public BankLayout() {}

  /** Refuses a number of registers past the limit. It is a double, so that it cannot overflow. */
  public static void requireWithinLimit(double registers) {
    if (registers > MAX_SIZE) {
      String count =
          String.format(Locale.ROOT, registers < 1e15 ? "%,.0f" : "about %.1e", registers);
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the construction needs %s base registers, past the limit of %,d: use fewer bits or a larger k",
              Double.isInfinite(registers) ? "over 1e308" : count,
              MAX_SIZE));
    }
  }

  /** Adds some registers of one kind, and returns the number of the first. */
  public int add(int count, BaseRegister kind) {
    requireWithinLimit((double) size + count);
    int first = size;
    if (count > 0) {
      runs.put(first, kind);
      size += count;
    }
    return first;
  }

  /** Returns the number of registers. */
  public int size() {
    return size;
  }

  /** Returns the kind of a register. */
  public BaseRegister kindOf(int register) {
    return Objects.requireNonNull(runs.floorEntry(Objects.checkIndex(register, size))).getValue();
  }

  /** Returns a layout with one register of each kind in this one. */
  public BankLayout oneOfEachKind() {
    BankLayout sample = new BankLayout();
    runs.values().stream().distinct().forEach(kind -> sample.add(1, kind));
    return sample;
  }

  /** Returns the same registers, all of one strength. */
  public BankLayout with(Strength strength) {
    BankLayout changed = new BankLayout();
    runs.forEach(
        (first, kind) ->
            changed.runs.put(
                first,
                new BaseRegister(kind.bits(), kind.firstWriter(), kind.writers(), strength)));
    changed.size = size;
    return changed;
  }

  /**
   * Refuses a write by a process that does not own the register, or of a value that does not fit.
   */
  public void requireWritable(int register, int process, BigInteger value) {
    BaseRegister kind = kindOf(register);
    if (process < kind.firstWriter() || process >= kind.firstWriter() + kind.writers()) {
      throw new IllegalArgumentException(
          "process " + process + " may not write base register " + register);
    }
    if (value.signum() < 0 || value.bitLength() > kind.bits()) {
      throw new IllegalArgumentException(
          "the value does not fit the " + kind.bits() + " bits of base register " + register);
    }
  }
}
