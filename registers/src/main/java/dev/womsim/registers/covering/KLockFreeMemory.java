package dev.womsim.registers.covering;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.WideHandle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A single-writer memory for n writers on n + k − 1 multi-writer registers (Imbs, Kuznetsov and
 * Rieutord, Algorithm 1). At least k of the writers that keep running keep finishing their writes;
 * a collect is wait-free, and regular for each writer.
 *
 * <p>The others can be about to overwrite n − 1 registers at most, so a write that stands in n is
 * safe. A writer spreads its view round the registers until that holds, and takes one more register
 * into its round for each other writer that it sees getting on.
 *
 * <p>A read is a collect, with writer 0's value in the lowest bits. Only that last step of packing
 * knows which process has which identifier. Comments give the paper's line numbers.
 *
 * <p>Readers only collect, and do not count in n. Counts have 62 bits, so that registers have a
 * fixed width. The catalog scatters 16-bit identifiers, but any distinct positive ones will do.
 */
public final class KLockFreeMemory implements Construction {
  private final int bits;
  private final int n;
  private final int k;
  private final Identifiers identifiers;
  private final MultiWriterSnapshot memory;

  /** Returns the memory for values of so many bits. */
  public KLockFreeMemory(int bits, int k, Identifiers identifiers) {
    this.bits = bits;
    this.n = identifiers.count();
    this.k = k;
    this.identifiers = identifiers;
    if (k < 1 || k > n) {
      throw new IllegalArgumentException(
          "k " + k + " is impossible: use 1 to " + n + ", the number of writers");
    }
    this.memory =
        new MultiWriterSnapshot(
            n + k - 1, n * View.placeWidth(identifiers.bits(), bits), identifiers);
  }

  @Override
  public BankLayout layout() {
    return memory.layout();
  }

  @Override
  public Handle join(int process, Bank bank) {
    MultiWriterSnapshot.Participant mem = memory.participant(process, bank);
    return new WideHandle() {
      private final View view = new View();
      private long opCounter;

      @Override
      public void writeWide(BigInteger value) {
        long id = identifiers.of(process);
        Set<Long> activeProcs = new TreeSet<>(Set.of(id)); // 4
        View.Write mine = new View.Write(value.longValueExact(), ++opCounter);
        view.add(id, mine);
        int writePos = 0;
        int writePosMax = n;
        List<View> snap;
        do {
          snap = snapshot(); // 9
          snap.forEach(seen -> activeProcs.addAll(view.addAll(seen)));
          mem.update(writePos, view.pack(identifiers.bits(), bits)); // 12
          writePos = (writePos + 1) % writePosMax;
          writePosMax = n + Math.min(activeProcs.size(), k) - 1;
        } while (snap.stream().filter(seen -> seen.of(id).equals(Optional.of(mine))).count()
            < n); // 15
      }

      @Override
      public BigInteger readWide() {
        View reads = new View();
        snapshot().forEach(reads::addAll); // 19
        BigInteger packed = BigInteger.ZERO;
        for (int writer = 0; writer < n; writer++) {
          long value = reads.of(identifiers.of(writer)).map(View.Write::value).orElse(0L);
          packed = packed.or(BigInteger.valueOf(value).shiftLeft(writer * bits));
        }
        return packed;
      }

      private List<View> snapshot() {
        return mem.scan().stream()
            .map(packed -> View.unpack(packed, identifiers.bits(), bits))
            .toList();
      }
    };
  }
}
