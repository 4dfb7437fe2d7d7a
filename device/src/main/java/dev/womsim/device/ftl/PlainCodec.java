package dev.womsim.device.ftl;

import dev.womsim.device.nand.Polarity;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/** A page as it is, with its CRC-32C in the spare bytes. The drive's own records use it too. */
final class PlainCodec implements PageCodec {
  static final int SPARE_BYTES = Integer.BYTES;

  static final Scheme SCHEME =
      new Scheme() {
        @Override
        public String name() {
          return "plain";
        }

        @Override
        public PageCodec codec(int pageSize, int spareBytes) {
          return new PlainCodec(pageSize, pageSize);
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

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] prepared;
  private final int dataBytes;
  private final CRC32C crc = new CRC32C();

  PlainCodec(int pageSize, int dataBytes) {
    this.prepared = new byte[pageSize];
    this.dataBytes = dataBytes;
  }

  @Override
  public int dataBytes() {
    return dataBytes;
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
    System.arraycopy(prepared, 0, slot, 0, prepared.length);
    INT.set(slot, dataBytes, checksum(slot));
  }

  @Override
  public boolean rewrite(byte[] slot) {
    return false;
  }

  @Override
  public void read(byte[] slot, byte[] page) {
    verify(slot);
    System.arraycopy(slot, 0, page, 0, prepared.length);
  }

  /** Does within a slot's array what moving it to an erased one would, which spares the copies. */
  void renew(byte[] slot) {
    verify(slot);
    Arrays.fill(slot, prepared.length, dataBytes, Polarity.ERASED);
    Arrays.fill(slot, dataBytes + SPARE_BYTES, slot.length, Polarity.ERASED);
  }

  @Override
  public Optional<SlotEstimate> estimate(int compressedBytes) {
    return Optional.of(new SlotEstimate(1, dataBytes));
  }

  private void verify(byte[] slot) {
    if ((int) INT.get(slot, dataBytes) != checksum(slot)) {
      throw new DamagedSlotException("the cells do not match their checksum");
    }
  }

  private int checksum(byte[] slot) {
    crc.reset();
    crc.update(slot, 0, prepared.length);
    return (int) crc.getValue();
  }
}
