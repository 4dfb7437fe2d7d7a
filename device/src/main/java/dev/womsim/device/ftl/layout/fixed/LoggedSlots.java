package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.parity.ParityLog;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.ftl.slots.TranslatedSlots;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.Arrays;
import java.util.function.Predicate;

/** Fixed slots under a {@link ParityLog}. A buffer's tail has the whole slot as it was read. */
final class LoggedSlots extends TranslatedSlots {
  private final ParityLog log;
  private final SlotBuffer raw;
  private final byte[] wanted;
  private final byte[] erased;
  private boolean reprogrammedBytes;

  /** Takes the bytes of a scheme's cells. */
  LoggedSlots(StoredSlots below, Codewords codewords, int cells) {
    super(below);
    this.raw = below.newBuffer();
    this.wanted = new byte[raw.cells().length];
    this.log = new ParityLog(codewords, wanted.length);
    this.erased = new byte[cells];
    Arrays.fill(erased, Polarity.ERASED);
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(new byte[erased.length], new byte[wanted.length + raw.tail().length]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    below.read(slot, raw);
    System.arraycopy(raw.cells(), 0, into.tail(), 0, wanted.length);
    System.arraycopy(raw.tail(), 0, into.tail(), wanted.length, raw.tail().length);
    log.read(raw.cells(), into.cells());
  }

  @Override
  public boolean readEarlier(int slot, SlotBuffer into, Predicate<byte[]> dropLastRewrite) {
    below.read(slot, raw);
    return log.readEarlier(raw.cells(), into.cells());
  }

  @Override
  public boolean showsTear(int slot) {
    below.read(slot, raw);
    return log.hasBrokenEntry(raw.cells());
  }

  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    if (Arrays.equals(found.cells(), cells)) {
      return Rewrite.NEEDLESS;
    }
    System.arraycopy(found.tail(), 0, raw.cells(), 0, wanted.length);
    System.arraycopy(found.tail(), wanted.length, raw.tail(), 0, raw.tail().length);
    System.arraycopy(raw.cells(), 0, wanted, 0, wanted.length);
    try {
      Rewrite outcome =
          log.rewrite(wanted, found.cells(), cells)
              ? below.rewrite(slot, raw, wanted)
              : Rewrite.FORBIDDEN;
      reprogrammedBytes |=
          outcome == Rewrite.DONE
              && StoredFixedSlots.changesProgrammedByte(found.cells(), cells, erased);
      return outcome;
    } catch (ProgramRefusedException e) {
      // A flipped bit has raised a cell of several past the level that is wanted.
      if (e.bit() == ProgramRefusedException.NO_BIT) {
        throw e;
      }
      return Rewrite.FORBIDDEN;
    }
  }

  /** Errors make erased bytes look programmed, so only the scheme's cells tell. */
  @Override
  public boolean hasReprogrammedBytes() {
    return reprogrammedBytes;
  }

  @Override
  protected byte[] toPlace(int slot, byte[] cells, int key, long sequence) {
    log.place(cells, erased, wanted);
    return wanted;
  }
}
