package dev.womsim.registers.bit;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import java.util.Set;

/**
 * Tromp's atomic bit for one writer and one reader, from three safe bits (Guerraoui, "Writing while
 * reading registers", section 4). Wait-free: a write takes up to 3 steps, and a read up to 7.
 *
 * <p>The writer owns the value V and a flag W, and the reader a flag R; they differ while there is
 * news. A safe bit flickers even when it is written with what it holds, so a write of the current
 * value must do nothing, which the notes' listing leaves out. Comments give the listing's lines.
 *
 * <p>{@code tromp-without-1}, {@code -3}, {@code -5} and {@code -6} each lack that line of the
 * listing's {@code Read}, and each fails within two writes and two reads.
 */
public final class Tromp implements Construction {
  private static final int NO_LINE = 0;

  private final BankLayout layout = new BankLayout();
  private final int bitV = layout.add(1, BaseRegister.ownedBy(0, 1, Strength.SAFE));
  private final int bitW = layout.add(1, BaseRegister.ownedBy(0, 1, Strength.SAFE));
  private final int bitR = layout.add(1, BaseRegister.ownedBy(1, 1, Strength.SAFE));
  private final int missingLine;

  private Tromp(int missingLine) {
    this.missingLine = missingLine;
  }

  /** Returns the algorithm. */
  public static Tromp whole() {
    return new Tromp(NO_LINE);
  }

  /** <b>Wrong on purpose:</b> returns the algorithm without line 1, 3, 5 or 6 of its read. */
  public static Tromp without(int line) {
    if (!Set.of(1, 3, 5, 6).contains(line)) {
      throw new IllegalArgumentException("only lines 1, 3, 5 and 6 can be left out");
    }
    return new Tromp(line);
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return new Handle() {
      /** The process's own flag, W or R, and the last value that it wrote or read. */
      private long flag;

      private long v;

      @Override
      public void write(long value) {
        if (value == v) {
          return;
        }
        v = value;
        bank.write(bitV, v); // 1
        if (flag == bank.read(bitR)) { // 2
          changeFlag(bitW);
        }
      }

      @Override
      public long read() {
        if (process == 0) {
          return v;
        }
        if (missingLine != 1 && bank.read(bitW) == flag) {
          return v;
        }
        long x = bank.read(bitV); // 2
        if (missingLine != 3 && bank.read(bitW) != flag) {
          changeFlag(bitR);
        }
        v = bank.read(bitV); // 4
        if (missingLine != 5 && bank.read(bitW) == flag) {
          return v;
        }
        if (missingLine != 6) {
          v = bank.read(bitV);
        }
        return x; // 7
      }

      private void changeFlag(int bit) {
        flag = 1 - flag;
        bank.write(bit, flag);
      }
    };
  }
}
