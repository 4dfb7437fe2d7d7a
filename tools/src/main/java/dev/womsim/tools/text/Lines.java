package dev.womsim.tools.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, whatever its encoding and line ends. All text input comes through here.
 */
public final class Lines implements Closeable {
  public static final int MAX_LENGTH = 1 << 16;

  /** So many bytes can be read from a line's end on, for those who read a word at a time. */
  public static final int SLACK = Long.BYTES;

  private static final int MAX_BYTES = 3 * MAX_LENGTH;
  private static final int CAPACITY = 4 * MAX_LENGTH;
  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);
  private static final byte DOS_END_OF_FILE = 0x1A;

  /** Reads a line in place. Finding its end on the way spares a second look at each byte. */
  public interface Walk {
    /** Takes UTF-8, and returns the first index from {@code start} on that {@link #isEnd}. */
    int toEndOfLine(byte[] bytes, int start);
  }

  private final Path file;
  private final InputStream utf8;
  private final byte[] buffer = new byte[CAPACITY + SLACK];
  private int start;
  private int position;
  private int afterLastEnd;
  private int limit;
  private boolean afterCarriageReturn;
  private long number;

  /** Takes the first bytes of the stream too, which tell its encoding. */
  public Lines(Path file, InputStream in, byte[] start) throws IOException {
    Charset charset = charsetOf(start);
    this.file = file;
    this.utf8 = charset.equals(StandardCharsets.UTF_8) ? in : recoded(in, charset);
  }

  /** Reads a whole file, or refuses one that is longer than a limit. */
  public static Lines ofSmallFile(Path file, int mostBytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + ": it is a folder; name a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(mostBytes + 1);
      if (bytes.length > mostBytes) {
        throw new IllegalArgumentException(
            file + ": it passes the limit of " + mostBytes + " bytes; is this the right file?");
      }
      return new Lines(
          file,
          new ByteArrayInputStream(bytes),
          Arrays.copyOf(bytes, Math.min(bytes.length, Integer.BYTES)));
    }
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    return next(Lines::endOfLine) ? text(start, position - 1) : null;
  }

  /** Has the next line walked where it lies, until the next call; returns false after the last. */
  public boolean next(Walk walk) throws IOException {
    if (afterCarriageReturn && (position < limit || read()) && buffer[position] == '\n') {
      position++;
    }
    afterCarriageReturn = false;
    if (position >= afterLastEnd && !readLine()) {
      return false;
    }
    number++;
    start = position + markLength();
    int end = walk.toEndOfLine(buffer, start);
    if (end - position > MAX_LENGTH && text(position, end).length() > MAX_LENGTH) {
      throw refusal(
          "the line passes the limit of " + MAX_LENGTH + " characters; is this the right file?");
    }
    afterCarriageReturn = buffer[end] == '\r';
    position = end + 1;
    return true;
  }

  public static boolean isEnd(byte c) {
    return c == '\n' || c == '\r';
  }

  public long number() {
    return number;
  }

  public IllegalArgumentException refusal(String causeAndRemedy) {
    return refusal(number, causeAndRemedy);
  }

  public IllegalArgumentException refusal(long line, String causeAndRemedy) {
    return new IllegalArgumentException(file + ", line " + line + ": " + causeAndRemedy);
  }

  @Override
  public void close() throws IOException {
    utf8.close();
  }

  private String text(int from, int to) {
    return new String(buffer, from, to - from, StandardCharsets.UTF_8);
  }

  /** Files that were joined have their marks in the middle. */
  private int markLength() {
    if (buffer[position] != BYTE_ORDER_MARK[0]) {
      return buffer[position] == DOS_END_OF_FILE ? 1 : 0;
    }
    int length = BYTE_ORDER_MARK.length;
    return Arrays.equals(buffer, position, position + length, BYTE_ORDER_MARK, 0, length)
        ? length
        : 0;
  }

  /** Reads until the buffer has a whole line, and tells whether there was one. */
  private boolean readLine() throws IOException {
    while (position >= afterLastEnd) {
      if (limit - position > MAX_BYTES || !read()) {
        if (position == limit) {
          return false;
        }
        // The last line may have no end, and one that is too long needs none of its own.
        buffer[limit++] = '\n';
        afterLastEnd = limit;
      }
    }
    return true;
  }

  /** Adds to the part of a line that is left, and tells whether the file had more. */
  private boolean read() throws IOException {
    int kept = limit - position;
    System.arraycopy(buffer, position, buffer, 0, kept);
    position = 0;
    limit = kept + Math.max(0, utf8.read(buffer, kept, CAPACITY - kept));
    int end = limit;
    while (end > kept && !isEnd(buffer[end - 1])) {
      end--;
    }
    afterLastEnd = end > kept ? end : 0;
    return limit > kept;
  }

  private static int endOfLine(byte[] bytes, int start) {
    int end = start;
    while (!isEnd(bytes[end])) {
      end++;
    }
    return end;
  }

  private static InputStream recoded(InputStream in, Charset charset) throws IOException {
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, charset))
        .setCharset(StandardCharsets.UTF_8)
        .get();
  }

  /** A file of ours begins in ASCII, so a zero byte gives UTF-16 away even without a mark. */
  private static Charset charsetOf(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    if (hex.matches("(fffe|..00)0000.*")) {
      return Charset.forName("UTF-32LE");
    }
    if (hex.matches("0000(feff|00..).*")) {
      return Charset.forName("UTF-32BE");
    }
    if (hex.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return hex.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
