package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.Scrambling;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.ftl.slots.TranslatedSlots;
import dev.womsim.device.nand.Polarity;
import java.util.function.Predicate;

/**
 * Slots whose data bytes are {@linkplain Scrambling#keepingErased scrambled}, for a scheme that
 * programs no byte twice.
 */
public final class ScrambledSlots extends TranslatedSlots {
  private final int dataBytes;
  private final byte[] stored;
  private final byte[] old;

  public ScrambledSlots(StoredSlots below, int dataBytes) {
    super(below);
    this.dataBytes = dataBytes;
    this.stored = below.newBuffer().cells();
    this.old = new byte[stored.length];
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    below.read(slot, into);
    translate(slot, into.cells(), into.cells(), true);
  }

  @Override
  public boolean readEarlier(int slot, SlotBuffer into, Predicate<byte[]> dropLastRewrite) {
    boolean found =
        below.readEarlier(
            slot,
            into,
            cells -> {
              boolean dropped = dropLastRewrite.test(translate(slot, cells, cells, true));
              translate(slot, cells, cells, false);
              return dropped;
            });
    translate(slot, into.cells(), into.cells(), true);
    return found;
  }

  @Override
  public Source readSource(int slot, SlotBuffer into) {
    read(slot, into);
    byte[] bytes = translate(slot, into.cells(), new byte[stored.length], false);
    return new Source(bytes, at -> into.cells()[at] = translate(slot, bytes[at], at, true));
  }

  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    for (int at = 0; at < dataBytes; at++) {
      if (found.cells()[at] != Polarity.ERASED && found.cells()[at] != cells[at]) {
        return Rewrite.FORBIDDEN;
      }
    }
    return below.rewrite(
        slot,
        new SlotBuffer(translate(slot, found.cells(), old, false), found.tail()),
        translate(slot, cells, stored, false));
  }

  @Override
  protected byte[] toPlace(int slot, byte[] cells, int key, long sequence) {
    return translate(slot, cells, stored, false);
  }

  private byte[] translate(int slot, byte[] from, byte[] into, boolean back) {
    for (int at = 0; at < from.length; at++) {
      into[at] = translate(slot, from[at], at, back);
    }
    return into;
  }

  private byte translate(int slot, byte value, int at, boolean back) {
    return at < dataBytes ? Scrambling.keepingErased(value, slot, at, back) : value;
  }
}
