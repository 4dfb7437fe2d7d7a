package dev.womsim.tools.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;

/**
 * An input that is read many times and must stay the same. The first reading of each block notes a
 * checksum, and a later one that finds another is refused before it hands out a byte of the block.
 * Sizes and times are not trusted. Any number of threads may read.
 *
 * <p>Blocks have 64 KiB, and a run reads the file once more at its end.
 */
public final class WatchedFile {
  private final Path file;
  private long[] checksums = new long[16];
  private int known;

  public WatchedFile(Path file) {
    this.file = file;
  }

  /** Begins a reading, which throws an {@link IllegalArgumentException} where the file differs. */
  public InputStream open() throws IOException {
    if (knownBlocks() > 0 && !Files.isRegularFile(file)) {
      throw changed();
    }
    InputStream in = Files.newInputStream(file);
    return new BlockStream() {
      @Override
      int fill(byte[] block, long number) throws IOException {
        int length = in.readNBytes(block, 0, block.length);
        compare(Math.toIntExact(number), checksumOf(block, length));
        return length;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** Reads again all that was read so far. A file that is gone has not become another. */
  public void requireUnchanged() throws IOException {
    if (knownBlocks() > 0 && Files.exists(file)) {
      try (InputStream in = open()) {
        IOUtils.skip(in, (long) knownBlocks() * BlockStream.SIZE);
      }
    }
  }

  public IllegalArgumentException changed() {
    return new IllegalArgumentException(
        file + ": it changed during the run; use a copy that nothing writes to");
  }

  private synchronized int knownBlocks() {
    return known;
  }

  private synchronized void compare(int block, long checksum) {
    if (block == known) {
      checksums = known < checksums.length ? checksums : Arrays.copyOf(checksums, 2 * known);
      checksums[known++] = checksum;
    } else if (checksums[block] != checksum) {
      throw changed();
    }
  }

  /** One CRC alone is blind to a field that is followed by that same CRC, as in a recording. */
  private static long checksumOf(byte[] block, int length) {
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    one.update(block, 0, length);
    other.update(block, 0, length);
    return one.getValue() << Integer.SIZE | other.getValue();
  }
}
