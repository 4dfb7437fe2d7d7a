package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Changes;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.image.store.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Makes a change to an image whole or absent. The change is copied into the image, one word then
 * makes it count, and only then is it carried out. Doing that twice does no harm, so whoever finds
 * the word set does it again.
 */
public final class RedoRecord implements Changes {
  // An entry's head, which its bytes follow.
  private static final int AT = 0;
  private static final int REGION_AND_LENGTH = 8;
  private static final int HEAD = 16;

  private final ImageLayout layout;
  private final Regions regions;
  private final ImageFile file;
  private final CRC32C crc = new CRC32C();

  private byte[] entries = new byte[0];
  private int size;

  /** How many more commits are held back. */
  private int mayWait;

  public RedoRecord(ImageLayout layout, Regions regions, ImageFile file) {
    this.layout = layout;
    this.regions = regions;
    this.file = file;
  }

  @Override
  public void write(int region, long at, byte[] from, int length) {
    int entry = begin(region, at, length);
    System.arraycopy(from, 0, entries, entry + HEAD, length);
  }

  @Override
  public void putWord(long at, long value) {
    int entry = begin(0, at, Long.BYTES);
    Words.set(entries, entry + HEAD, value);
  }

  @Override
  public long word(long at) {
    long value = regions.main().word(at);
    for (int entry = 0; entry < size; entry += HEAD + lengthOf(entry)) {
      if (regionOf(entry) == 0 && Words.get(entries, entry + AT) == at) {
        value = Words.get(entries, entry + HEAD);
      }
    }
    return value;
  }

  @Override
  public void hold(boolean holding) {
    mayWait = holding ? MOST_HELD - 1 : 0;
    if (!holding && size > 0) {
      commit();
    }
  }

  @Override
  public void commit() {
    if (mayWait > 0) {
      mayWait--;
      return;
    }
    Region main = regions.main();
    main.write(layout.redoRecord(), entries, 0, size);
    main.publishWord(ImageLayout.REDO, checksum() << Integer.SIZE | size);
    apply();
  }

  /** Carries out the change that a killed process left, if there is one. */
  public void replay() throws IOException {
    long pending = regions.main().word(ImageLayout.REDO);
    if (pending == 0) {
      return;
    }
    size = (int) pending;
    if (size <= 0 || size > layout.redoCapacity()) {
      throw file.damage("its redo record has an impossible length");
    }
    entries = new byte[size];
    regions.main().read(layout.redoRecord(), entries, 0, size);
    if (checksum() != pending >>> Integer.SIZE) {
      throw file.damage("its redo record does not match its checksum");
    }
    for (int entry = 0; entry < size; entry += HEAD + lengthOf(entry)) {
      if (!isPossible(entry)) {
        throw file.damage("its redo record writes outside the chip");
      }
      regions.region(regionOf(entry)).reserve(Words.get(entries, entry + AT), lengthOf(entry));
    }
    apply();
  }

  /** Adds an entry with its head alone, and returns where it lies. */
  private int begin(int region, long at, int length) {
    int entry = size;
    size += HEAD + length;
    if (size > entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    Words.set(entries, entry + AT, at);
    Words.set(entries, entry + REGION_AND_LENGTH, (long) length << Integer.SIZE | region);
    return entry;
  }

  private void apply() {
    for (int entry = 0; entry < size; entry += HEAD + lengthOf(entry)) {
      Region region = regions.region(regionOf(entry));
      long at = Words.get(entries, entry + AT);
      if (lengthOf(entry) == Long.BYTES && at % Long.BYTES == 0) {
        region.putWord(at, Words.get(entries, entry + HEAD));
      } else {
        region.write(at, entries, entry + HEAD, lengthOf(entry));
      }
    }
    regions.main().publishWord(ImageLayout.REDO, 0);
    size = 0;
  }

  private boolean isPossible(int entry) {
    if (entry > size - HEAD) {
      return false;
    }
    long at = Words.get(entries, entry + AT);
    int length = lengthOf(entry);
    return regionOf(entry) >= 0
        && regionOf(entry) <= regions.main().word(ImageLayout.WEAR_PLANES)
        && length >= 0
        && length <= size - entry - HEAD
        && at >= ImageLayout.READS
        && at <= layout.regionSize() - length;
  }

  private int regionOf(int entry) {
    return (int) Words.get(entries, entry + REGION_AND_LENGTH);
  }

  private int lengthOf(int entry) {
    return (int) (Words.get(entries, entry + REGION_AND_LENGTH) >>> Integer.SIZE);
  }

  private long checksum() {
    crc.reset();
    crc.update(entries, 0, size);
    return crc.getValue();
  }
}
