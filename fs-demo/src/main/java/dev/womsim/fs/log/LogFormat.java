package dev.womsim.fs.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** The formats of the file system, and the bytes of a log page in each. */
public enum LogFormat {
  /** The epoch and the place are only summed, and a page has no mark of where records begin. */
  ONE(1, 1, 10, 4) {
    @Override
    void putHeader(LogPage page, long epoch, ByteBuffer bytes) {
      bytes
          .putInt(page.next().isEmpty() ? END : page.next().get(0))
          .putChar((char) page.records().length);
      bytes.putInt(checksum(bytes, page.records().length, seed(epoch, page.place())));
    }

    @Override
    public Optional<LogPage> parse(ByteBuffer bytes, long epoch, int place) {
      return recordsIn(bytes, bytes.getChar(4), seed(epoch, place))
          .map(records -> new LogPage((int) epoch, place, pointers(bytes), 0, records));
    }

    private ByteBuffer seed(long epoch, int place) {
      return ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putLong(epoch)
          .putInt(place)
          .flip();
    }
  },

  /** Each page is kept twice, and can be recognised without those before it. */
  TWO(2, 2, 24, 1) {
    @Override
    void putHeader(LogPage page, long epoch, ByteBuffer bytes) {
      (page.next().isEmpty() ? List.of(END, END) : page.next()).forEach(bytes::putInt);
      bytes.putChar((char) page.records().length).putChar((char) page.firstRecord());
      bytes.putInt(page.place()).putInt(page.epoch());
      bytes.putInt(checksum(bytes, page.records().length, ByteBuffer.allocate(0)));
    }

    @Override
    public Optional<LogPage> parse(ByteBuffer bytes, long epoch, int place) {
      return recognise(bytes).filter(page -> page.epoch() == (int) epoch && page.place() == place);
    }

    @Override
    public Optional<LogPage> recognise(ByteBuffer bytes) {
      return recordsIn(bytes, bytes.getChar(8), ByteBuffer.allocate(0))
          .filter(records -> bytes.getChar(10) <= records.length)
          .map(
              records ->
                  new LogPage(
                      bytes.getInt(16),
                      bytes.getInt(12),
                      pointers(bytes),
                      bytes.getChar(10),
                      records));
    }
  };

  /** Can stand for no page, since it is the superblock's. */
  private static final int END = 0;

  final int version;
  public final int copies;

  /**
   * The pages that a log may grow by in any case, or a small one would be replaced all the time.
   */
  public final int slack;

  /** It ends with the checksum. */
  private final int headerBytes;

  LogFormat(int version, int copies, int headerBytes, int slack) {
    this.version = version;
    this.copies = copies;
    this.headerBytes = headerBytes;
    this.slack = slack;
  }

  static LogFormat of(int version) throws IOException {
    return Arrays.stream(values())
        .filter(format -> format.version == version)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "the file system has format "
                        + Integer.toUnsignedString(version)
                        + ", and this womsim knows only those up to "
                        + TWO.version
                        + ": use a newer one"));
  }

  abstract void putHeader(LogPage page, long epoch, ByteBuffer bytes);

  /** Returns the page, if it is whole and has that place in that log. */
  public abstract Optional<LogPage> parse(ByteBuffer bytes, long epoch, int place);

  /** Returns a whole page of any log, if the format lets that be told. */
  public Optional<LogPage> recognise(ByteBuffer bytes) {
    return Optional.empty();
  }

  /** Returns the bytes of records that a page holds. */
  int room(int pageSize) {
    return pageSize - headerBytes;
  }

  /** Returns how many pages so many bytes of log fill, in one copy. */
  public long pagesFor(long bytes, int pageSize) {
    return (bytes + room(pageSize) - 1) / room(pageSize);
  }

  byte[] toPage(LogPage page, long epoch, int pageSize) {
    byte[] whole = new byte[pageSize];
    put(page, epoch, whole);
    return whole;
  }

  void put(LogPage page, long epoch, byte[] whole) {
    ByteBuffer bytes = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.fill(whole, headerBytes + page.records().length, whole.length, (byte) 0);
    putHeader(page, epoch, bytes.put(headerBytes, page.records()));
  }

  Optional<byte[]> recordsIn(ByteBuffer bytes, int length, ByteBuffer seed) {
    if (length > room(bytes.capacity())
        || bytes.getInt(headerBytes - Integer.BYTES) != checksum(bytes, length, seed)) {
      return Optional.empty();
    }
    byte[] records = new byte[length];
    bytes.get(headerBytes, records);
    return Optional.of(records);
  }

  List<Integer> pointers(ByteBuffer bytes) {
    return IntStream.range(0, bytes.getInt(0) == END ? 0 : copies)
        .mapToObj(copy -> bytes.getInt(copy * Integer.BYTES))
        .toList();
  }

  int checksum(ByteBuffer bytes, int length, ByteBuffer seed) {
    CRC32C crc = new CRC32C();
    crc.update(seed);
    crc.update(bytes.slice(0, headerBytes - Integer.BYTES));
    crc.update(bytes.slice(headerBytes, length));
    return (int) crc.getValue();
  }
}
