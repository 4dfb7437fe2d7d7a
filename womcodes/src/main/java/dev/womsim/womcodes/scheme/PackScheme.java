package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.ReuseCode;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.nand.Polarity;
import dev.womsim.womcodes.ribbon.Ribbon;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Pages are compressed and written end to end, so that what compression saves becomes
 * over-provisioning: the controls {@code lz4+pack} and {@code lz4+buffer}, and {@code lz4+recycle}.
 */
public final class PackScheme implements Scheme {
  private static final int LENGTH_BYTES = Character.BYTES;

  private enum Way {
    PACK,
    BUFFER,
    RECYCLE
  }

  private final Way way;

  /** Returns {@code lz4+pack}, which programs each page at once. */
  public PackScheme() {
    this(Way.PACK);
  }

  private PackScheme(Way way) {
    this.way = way;
  }

  /** Returns {@code lz4+buffer}, which needs only one program of a page. */
  public static Scheme buffering() {
    return new PackScheme(Way.BUFFER);
  }

  /** Returns {@code lz4+recycle}, which adds further passes to {@code lz4+pack}. */
  public static Scheme recycling() {
    return new PackScheme(Way.RECYCLE);
  }

  @Override
  public String name() {
    return "lz4+" + way.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean buffersWrites() {
    return way == Way.BUFFER;
  }

  @Override
  public Passes passes() {
    return isControl() ? Passes.ONE : Passes.recycling();
  }

  @Override
  public Optional<ReuseCode> reuseCode() {
    return isControl() ? Optional.empty() : Optional.of(new Ribbon());
  }

  @Override
  public Optional<String> control() {
    return isControl() ? Optional.empty() : Optional.of(new PackScheme().name());
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    return new Codec(pageSize, isControl());
  }

  @Override
  public boolean isControl() {
    return way != Way.RECYCLE;
  }

  @Override
  public boolean survivesTornProgram() {
    return true;
  }

  @Override
  public boolean packsPages() {
    return true;
  }

  /** A length and an LZ4 block, with their checksum inverted; or the page, with its checksum. */
  private static final class Codec implements PageCodec {
    private final int pageSize;
    private final Checksums checksums = new Checksums();
    private final byte[] prepared;
    private final boolean isCountable;
    private int size;

    Codec(int pageSize, boolean isCountable) {
      this.isCountable = isCountable;
      this.pageSize = pageSize;
      this.prepared = Lz4.roomFor(pageSize);
    }

    @Override
    public int dataBytes() {
      return pageSize;
    }

    @Override
    public boolean rewritesInPlace() {
      return false;
    }

    @Override
    public void prepare(byte[] page) {
      prepare(page, 0);
    }

    @Override
    public void encode(byte[] from, int offset, int length, byte[] slot) {
      prepare(from, offset);
      Arrays.fill(slot, Polarity.ERASED);
      place(slot);
    }

    private void prepare(byte[] from, int offset) {
      int length = Lz4.compress(from, offset, pageSize, prepared, LENGTH_BYTES);
      prepared[0] = (byte) length;
      prepared[1] = (byte) (length >> Byte.SIZE);
      size = Math.min(pageSize, LENGTH_BYTES + length);
      if (size == pageSize) {
        System.arraycopy(from, offset, prepared, 0, pageSize);
      }
    }

    @Override
    public void prepareMove(byte[] slot) {
      size = sizeIn(slot);
      System.arraycopy(slot, 0, prepared, 0, size);
    }

    @Override
    public void place(byte[] slot) {
      System.arraycopy(prepared, 0, slot, 0, size);
      Checksums.put(slot, pageSize, checksum(slot, size));
    }

    @Override
    public boolean rewrite(byte[] slot) {
      return false;
    }

    @Override
    public void read(byte[] slot, byte[] page) {
      int stored = sizeIn(slot);
      if (stored == pageSize) {
        System.arraycopy(slot, 0, page, 0, pageSize);
      } else {
        Lz4.decompressPage(slot, LENGTH_BYTES, stored - LENGTH_BYTES, page);
      }
    }

    @Override
    public Optional<SlotEstimate> estimate(int compressedBytes) {
      return Optional.of(new SlotEstimate(1, Math.min(pageSize, LENGTH_BYTES + compressedBytes)))
          .filter(estimate -> isCountable);
    }

    private int sizeIn(byte[] slot) {
      int expected = Checksums.get(slot, pageSize);
      int compressed = LENGTH_BYTES + (slot[0] & 0xFF) + ((slot[1] & 0xFF) << Byte.SIZE);
      if (compressed < pageSize && checksum(slot, compressed) == expected) {
        return compressed;
      }
      Checksums.verify(checksum(slot, pageSize), expected);
      return pageSize;
    }

    private int checksum(byte[] slot, int stored) {
      return stored == pageSize ? checksums.of(slot, stored) : ~checksums.of(slot, stored);
    }
  }
}
