package dev.womsim.device.ftl;

import dev.womsim.device.ftl.format.PlainSlot;
import java.util.Optional;

/** A page as it is, with its CRC-32C in the spare bytes. */
final class PlainCodec implements PageCodec {
  static final Scheme SCHEME =
      new Scheme() {
        @Override
        public String name() {
          return "plain";
        }

        @Override
        public PageCodec codec(int pageSize, int spareBytes) {
          return new PlainCodec(pageSize);
        }

        @Override
        public boolean survivesTornProgram() {
          return true;
        }

        @Override
        public boolean isControl() {
          return true;
        }
      };

  private final PlainSlot format;
  private final byte[] prepared;

  private PlainCodec(int pageSize) {
    this.format = new PlainSlot(pageSize, pageSize);
    this.prepared = new byte[pageSize];
  }

  @Override
  public int dataBytes() {
    return prepared.length;
  }

  @Override
  public boolean rewritesInPlace() {
    return false;
  }

  @Override
  public void prepare(byte[] page) {
    System.arraycopy(page, 0, prepared, 0, prepared.length);
  }

  @Override
  public void prepareMove(byte[] slot) {
    read(slot, prepared);
  }

  @Override
  public void place(byte[] slot) {
    format.write(prepared, 0, slot);
  }

  @Override
  public void encode(byte[] from, int offset, int length, byte[] slot) {
    format.write(from, offset, slot);
  }

  @Override
  public void renew(byte[] slot) {
    require(format.isWhole(slot));
    format.eraseRest(slot);
  }

  @Override
  public boolean rewrite(byte[] slot) {
    return false;
  }

  @Override
  public void read(byte[] slot, byte[] page) {
    require(format.read(slot, page));
  }

  @Override
  public Optional<SlotEstimate> estimate(int compressedBytes) {
    return Optional.of(new SlotEstimate(1, dataBytes()));
  }

  private static void require(boolean whole) {
    if (!whole) {
      throw new DamagedSlotException("the cells do not match their checksum");
    }
  }
}
