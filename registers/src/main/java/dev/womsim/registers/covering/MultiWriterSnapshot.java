package dev.womsim.registers.covering;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.WideHandle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A multi-writer atomic snapshot on one register for each component, in the form that Imbs,
 * Kuznetsov and Rieutord ask for (section 2.2): an update writes once, a scan only reads, and
 * identifiers are only compared. Wait-free, in O(nm) steps for m components.
 *
 * <p>A register holds a value, its writer's identifier and count of updates, and a scan that the
 * update made. A scan collects until two collects agree. If it sees two writes of one process, that
 * one's later update began within the scan, and its scan is borrowed.
 *
 * <p>As a {@link Construction}, a write of c·2<sup>bits</sup> + v sets component c to v, and a read
 * returns all components in one number, the first in the lowest bits.
 *
 * <p>Each pair of collects that disagree shows a write made during the scan, so after n + 1 of them
 * it has seen two by one process.
 */
public final class MultiWriterSnapshot implements Construction {
  /** Enough for a billion updates a second, for a hundred years. */
  static final int COUNT_BITS = 62;

  private final BankLayout layout = new BankLayout();
  private final int components;
  private final int bits;
  private final Identifiers identifiers;

  /** Returns the snapshot of so many components, of so many bits each. */
  public MultiWriterSnapshot(int components, int bits, Identifiers identifiers) {
    this.components = components;
    this.bits = bits;
    this.identifiers = identifiers;
    long width = identifiers.bits() + COUNT_BITS + (1L + components) * bits;
    layout.add(
        components,
        new BaseRegister(Math.toIntExact(width), 0, identifiers.count(), Strength.ATOMIC));
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    Participant participant = participant(process, bank);
    return new WideHandle() {
      @Override
      public BigInteger readWide() {
        return pack(participant.scan());
      }

      @Override
      public void writeWide(BigInteger value) {
        participant.update(value.shiftRight(bits).intValueExact(), Wide.field(value, 0, bits));
      }
    };
  }

  Participant participant(int process, Bank bank) {
    return new Participant(process, bank);
  }

  private BigInteger pack(List<BigInteger> values) {
    BigInteger packed = BigInteger.ZERO;
    for (int component = 0; component < components; component++) {
      packed = packed.or(values.get(component).shiftLeft(component * bits));
    }
    return packed;
  }

  private List<BigInteger> unpack(BigInteger packed) {
    return IntStream.range(0, components)
        .mapToObj(component -> Wide.field(packed, component * bits, bits))
        .toList();
  }

  /** A register's contents. From the lowest bit on: value, identifier, count, scan. */
  private final class Entry {
    final BigInteger raw;

    Entry(BigInteger raw) {
      this.raw = raw;
    }

    Entry(BigInteger value, long id, long count, List<BigInteger> scan) {
      this(
          pack(scan)
              .shiftLeft(COUNT_BITS)
              .or(BigInteger.valueOf(count))
              .shiftLeft(identifiers.bits())
              .or(BigInteger.valueOf(id))
              .shiftLeft(bits)
              .or(value));
    }

    BigInteger value() {
      return Wide.field(raw, 0, bits);
    }

    long id() {
      return Wide.field(raw, bits, identifiers.bits()).longValue();
    }

    long count() {
      return Wide.field(raw, bits + identifiers.bits(), COUNT_BITS).longValue();
    }

    List<BigInteger> scan() {
      return unpack(raw.shiftRight(bits + identifiers.bits() + COUNT_BITS));
    }
  }

  final class Participant {
    private final int process;
    private final Bank bank;
    private long updates;

    private Participant(int process, Bank bank) {
      this.process = process;
      this.bank = bank;
    }

    void update(int component, BigInteger value) {
      bank.writeWide(component, new Entry(value, identifiers.of(process), ++updates, scan()).raw);
    }

    List<BigInteger> scan() {
      Map<Long, Entry> moved = new TreeMap<>();
      List<Entry> before = collect();
      while (true) {
        List<Entry> after = collect();
        boolean same = true;
        for (int component = 0; component < components; component++) {
          Entry entry = after.get(component);
          if (!entry.raw.equals(before.get(component).raw)) {
            same = false;
            Entry other = moved.put(entry.id(), entry);
            if (other != null) {
              return (entry.count() > other.count() ? entry : other).scan();
            }
          }
        }
        if (same) {
          return after.stream().map(Entry::value).toList();
        }
        before = after;
      }
    }

    private List<Entry> collect() {
      return IntStream.range(0, components)
          .mapToObj(component -> new Entry(bank.readWide(component)))
          .toList();
    }
  }
}
