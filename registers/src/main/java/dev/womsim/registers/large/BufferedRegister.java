package dev.womsim.registers.large;

import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.WideHandle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.word.Widths;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * An atomic single-writer register of any width (Chen and Wei, Algorithm 3): Θ(ℓ/k + (log n)/k)
 * steps, on Θ(nℓ/k + n(log n)/k) atomic registers of k bits. Wait-free.
 *
 * <p>The writer fills 4n buffers in turn, and a modulo counter says which is current. Each write
 * also helps one reader, in rotation: it sends the new value, and a copy of the buffer that the
 * reader has announced, before that buffer comes round again. Comments give the paper's line
 * numbers.
 *
 * <p>There is one addition to the pseudocode. The writer can read a torn announcement while the
 * reader begins its next read, and unless 4n is a power of two, that may name no buffer. It is
 * taken modulo 4n, and the copy goes unused.
 */
public final class BufferedRegister implements Construction {
  private final BankLayout layout = new BankLayout();
  private final List<Buffer> versions = new ArrayList<>();
  private final List<Mailbox> mailboxes = new ArrayList<>();
  private final ModuloCounter counter;

  /**
   * What the writer shares with one reader. In the paper's order: N, M, their flags, H.w; A, its
   * flag, H.r.
   */
  private record Mailbox(
      Buffer fresh,
      Buffer copy,
      int freshIsComplete,
      int copyIsComplete,
      int writerHand,
      Buffer announcement,
      int announcementIsComplete,
      int readerHand) {}

  /** Returns the register of so many bits and readers, on base registers of k bits. */
  public BufferedRegister(int bits, int readers, int k) {
    int n = Math.max(1, readers);
    BankLayout.requireWithinLimit(6.0 * n * Math.ceil((double) bits / k));
    for (int version = 0; version < 4 * n; version++) {
      versions.add(Buffer.add(layout, 0, bits, k));
    }
    this.counter = new ModuloCounter(layout, 4L * n, k);
    for (int i = 0; i < n; i++) {
      // With no reader the writer still looks into one mailbox, which then stays its own.
      int reader = Math.min(1 + i, readers);
      mailboxes.add(
          new Mailbox(
              Buffer.add(layout, 0, bits, k),
              Buffer.add(layout, 0, bits, k),
              bitOf(0),
              bitOf(0),
              bitOf(0),
              Buffer.add(layout, reader, Widths.of(4L * n - 1), k),
              bitOf(reader),
              bitOf(reader)));
    }
  }

  /**
   * Returns the step-optimal register of the paper's section 7: the tree for few bits, else this.
   */
  public static Construction orTree(int bits, int readers, int k) {
    int halfOfLog = (Widths.of(Math.max(1, readers) - 1) + 1) / 2;
    return bits <= halfOfLog
        ? new AtomicTreeRegister(bits, k)
        : new BufferedRegister(bits, readers, k);
  }

  @Override
  public BankLayout layout() {
    return layout;
  }

  @Override
  public Handle join(int process, Bank bank) {
    return process == 0 ? new TheWriter(bank) : new AReader(bank, mailboxes.get(process - 1));
  }

  private int bitOf(int owner) {
    return layout.add(1, BaseRegister.ownedBy(owner, 1, Strength.ATOMIC));
  }

  private final class AReader implements WideHandle {
    private final Bank bank;
    private final Mailbox mine;
    private final Handle current;

    AReader(Bank bank, Mailbox mine) {
      this.bank = bank;
      this.mine = mine;
      this.current = counter.join(1, bank);
    }

    @Override
    public BigInteger readWide() {
      bank.write(mine.announcementIsComplete, 0); // 1
      long hand = bank.read(mine.writerHand);
      bank.write(mine.readerHand, hand);
      int version = (int) current.read(); // 4
      mine.announcement.write(bank, BigInteger.valueOf(version));
      bank.write(mine.announcementIsComplete, 1);
      if (bank.read(mine.writerHand) != hand && bank.read(mine.freshIsComplete) == 1) { // 7
        return mine.fresh.read(bank);
      }
      BigInteger value = versions.get(version).read(bank); // 11
      if (bank.read(mine.writerHand) != hand && bank.read(mine.copyIsComplete) == 1) {
        return mine.copy.read(bank);
      }
      return value;
    }

    @Override
    public void writeWide(BigInteger value) {
      throw new IllegalArgumentException("only process 0 writes");
    }
  }

  private final class TheWriter implements WideHandle {
    private final Bank bank;
    private final Handle current;

    // The writer's own bits, which it need not read back.
    private final long[] hands = new long[mailboxes.size()];
    private final boolean[] sentFresh = new boolean[mailboxes.size()];
    private final boolean[] sentCopy = new boolean[mailboxes.size()];
    private BigInteger last = BigInteger.ZERO;

    TheWriter(Bank bank) {
      this.bank = bank;
      this.current = counter.join(0, bank);
    }

    @Override
    public BigInteger readWide() {
      return last;
    }

    @Override
    public void writeWide(BigInteger value) {
      int version = (int) (current.read() + 1) % versions.size(); // 1
      int i = version % mailboxes.size();
      Mailbox box = mailboxes.get(i);
      if (bank.read(box.readerHand) == hands[i]) { // 3
        sentFresh[i] = false;
        bank.write(box.freshIsComplete, 0);
        sentCopy[i] = false;
        bank.write(box.copyIsComplete, 0);
        hands[i] = 1 - bank.read(box.readerHand);
        bank.write(box.writerHand, hands[i]);
      }
      versions.get(version).write(bank, value); // 8
      current.write(1);
      last = value;
      if (!sentFresh[i]) { // 10
        box.fresh.write(bank, value);
        bank.write(box.freshIsComplete, 1);
        sentFresh[i] = true;
      }
      if (!sentCopy[i] && bank.read(box.announcementIsComplete) == 1) { // 13
        // If the reader has moved on, this is torn and may name no buffer; the copy then goes
        // unused.
        int announced = box.announcement.read(bank).intValueExact() % versions.size();
        box.copy.write(bank, versions.get(announced).read(bank));
        bank.write(box.copyIsComplete, 1);
        sentCopy[i] = true;
      }
    }
  }
}
