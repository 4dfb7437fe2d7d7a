package dev.womsim.device.image.file;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/**
 * The write-ahead log behind an image's last region. {@code docs/image-format.md} is the
 * specification.
 *
 * <p>Whatever part of it a crash leaves, its whole frames are the writes up to some moment. So the
 * image is then as a kill at that moment would have left it.
 */
public final class Journal {
  /** The most bytes of one write. */
  static final int MOST_BYTES = 4096;

  private static final long MAGIC = Words.get("WOMSJRNL".getBytes(StandardCharsets.US_ASCII), 0);
  private static final int HEAD = 2 * Long.BYTES;
  private static final int FRAME_HEAD = 2 * Integer.BYTES;
  private static final int WRITE_HEAD = Long.BYTES + Integer.BYTES;
  private static final int MOST_FRAME = 1 << 16;

  /** Room on the disk is taken ahead in such steps, so that no frame can fail for want of it. */
  private static final int STEP = 1 << 20;

  private static final int MOST_SIZE = 16 * STEP;

  /** Takes the writes of a journal, at their offsets in the file. */
  interface Target {
    void write(long at, byte[] from, int offset, int length) throws IOException;
  }

  private final ImageFile file;
  private final long start;
  private final ByteBuffer frame = ByteBuffer.allocate(MOST_FRAME).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C crc = new CRC32C();
  private final byte[] seed = new byte[HEAD];

  /** Differs from use to use of the same room, so that no frame of an earlier one can pass. */
  private long salt;

  private int end = HEAD;
  private int room;

  private Journal(ImageFile file, long start) {
    this.file = file;
    this.start = start;
    frame.position(FRAME_HEAD);
  }

  /** Begins an empty one, which counts once the file is synced. */
  static Journal create(ImageFile file, long start) throws IOException {
    Journal journal = new Journal(file, start);
    file.allocate(start, STEP, false);
    journal.room = STEP;
    journal.restart();
    return journal;
  }

  /** Carries out the journal that a writer has left, if any, and removes it. */
  public static void recover(ImageFile file, ImageLayout layout) throws IOException {
    Optional<Journal> left = leftIn(file, layout);
    if (left.isPresent()) {
      try {
        // After a kill it may not be on the disk yet.
        file.sync();
        left.get().replay(file::write);
        file.sync();
        left.get().remove();
        file.sync();
      } catch (IOException e) {
        throw file.failureToWrite(e);
      }
    }
  }

  static Optional<Journal> leftIn(ImageFile file, ImageLayout layout) throws IOException {
    if (!layout.mayHaveJournal()
        || file.length() < layout.regionSize()
        || wordAt(file, ImageLayout.JOURNALLED) == 0) {
      return Optional.empty();
    }
    long planes = wordAt(file, ImageLayout.WEAR_PLANES);
    long start = (1 + planes) * layout.regionSize();
    if (planes < 0
        || planes > ImageLayout.MAX_WEAR_PLANES
        || file.length() < start + HEAD
        || wordAt(file, start) != MAGIC) {
      return Optional.empty();
    }
    Journal journal = new Journal(file, start);
    journal.salt = wordAt(file, start + Long.BYTES);
    return Optional.of(journal);
  }

  /** Hands on the writes of all frames up to the first that is not whole. */
  void replay(Target target) throws IOException {
    for (end = HEAD; readFrame(); end += frame.limit()) {
      while (frame.hasRemaining()) {
        long at = frame.remaining() < WRITE_HEAD ? -1 : frame.getLong();
        int length = at < 0 ? -1 : frame.getInt();
        if (length < 0
            || length > frame.remaining()
            || at < ImageLayout.STATE
            || at > start - length) {
          throw file.damage("its journal writes outside the chip");
        }
        target.write(at, bytes(), frame.position(), length);
        frame.position(frame.position() + length);
      }
    }
  }

  /** Adds a write to the next frame, and tells whether that has room for another. */
  boolean add(long at, byte[] from, int offset, int length) {
    frame.putLong(at).putInt(length).put(from, offset, length);
    return frame.remaining() >= WRITE_HEAD + MOST_BYTES;
  }

  /** Writes that frame to the file, where it outlasts this process. */
  void append() throws IOException {
    int size = frame.position();
    if (size > FRAME_HEAD) {
      frame.putInt(0, size).putInt(Integer.BYTES, checksum(size));
      file.write(start + end, bytes(), 0, size);
      end += size;
      frame.position(FRAME_HEAD);
    }
  }

  /** Sees to room for a further frame, or tells that the journal has to begin again first. */
  boolean makeRoom() {
    if (end + MOST_FRAME > room && room < MOST_SIZE) {
      try {
        file.allocate(start + room, STEP, false);
        room += STEP;
      } catch (IOException fullDisk) {
        return false;
      }
    }
    return end + MOST_FRAME <= room;
  }

  void restart() throws IOException {
    salt = ThreadLocalRandom.current().nextLong();
    end = HEAD;
    Words.set(seed, 0, MAGIC);
    Words.set(seed, Long.BYTES, salt);
    file.write(start, seed, 0, HEAD);
  }

  void remove() throws IOException {
    file.cutTo(start);
  }

  private boolean readFrame() throws IOException {
    long left = Math.min(file.length() - start, MOST_SIZE) - end;
    if (left < FRAME_HEAD) {
      return false;
    }
    file.read(start + end, bytes(), 0, FRAME_HEAD);
    int size = frame.clear().getInt(0);
    if (size <= FRAME_HEAD || size > Math.min(MOST_FRAME, left)) {
      return false;
    }
    file.read(start + end, bytes(), 0, size);
    return frame.limit(size).position(FRAME_HEAD).getInt(Integer.BYTES) == checksum(size);
  }

  private int checksum(int size) {
    Words.set(seed, 0, salt);
    Words.set(seed, Long.BYTES, end);
    crc.reset();
    crc.update(seed);
    crc.update(bytes(), FRAME_HEAD, size - FRAME_HEAD);
    return (int) crc.getValue();
  }

  @SuppressWarnings("ByteBufferBackingArray") // It is allocated here.
  private byte[] bytes() {
    return frame.array();
  }

  private static long wordAt(ImageFile file, long at) throws IOException {
    byte[] word = new byte[Long.BYTES];
    file.read(at, word, 0, word.length);
    return Words.get(word, 0);
  }
}
