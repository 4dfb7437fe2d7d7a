package dev.womsim.tools.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, whatever its encoding and line ends. All text input comes through here.
 */
public final class Lines implements Closeable {
  public static final int MAX_LENGTH = 1 << 16;

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[2 * MAX_LENGTH];
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long number;

  /** Takes the first bytes of the stream too, which tell its encoding. */
  public Lines(Path file, InputStream in, byte[] start) {
    this.file = file;
    this.reader = new InputStreamReader(in, charsetOf(start));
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
    if (afterCarriageReturn && has(0) && buffer[position] == '\n') {
      position++;
    }
    if (!has(0)) {
      return null;
    }
    number++;
    int length = 0;
    while (has(length) && buffer[position + length] != '\n' && buffer[position + length] != '\r') {
      if (++length > MAX_LENGTH) {
        throw refusal(
            "the line passes the limit of " + MAX_LENGTH + " characters; is this the right file?");
      }
    }
    // Files that were joined have their marks in the middle.
    int mark = buffer[position] == BYTE_ORDER_MARK || buffer[position] == DOS_END_OF_FILE ? 1 : 0;
    String line = new String(buffer, position + mark, length - mark);
    afterCarriageReturn = has(length) && buffer[position + length] == '\r';
    position = Math.min(limit, position + length + 1);
    return line;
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
    reader.close();
  }

  /** Tells whether the file has a character so far ahead, and if so has it in the buffer. */
  private boolean has(int ahead) throws IOException {
    if (position + ahead < limit) {
      return true;
    }
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    limit -= position;
    position = 0;
    limit += Math.max(0, reader.read(buffer, limit, buffer.length - limit));
    return ahead < limit;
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
