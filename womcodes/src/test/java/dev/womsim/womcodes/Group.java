package dev.womsim.womcodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.code.WomCode;
import java.math.BigInteger;

/** One group of a code, spoken to in strings of digits, at odd offsets among other bits. */
public final class Group {
  private static final String BEFORE = "10110";
  private static final String AFTER = "01101001";

  private final WomCode code;
  private String cells;

  public Group(WomCode code, String cells) {
    this.code = code;
    this.cells = cells;
  }

  public Group(WomCode code) {
    this(code, "0".repeat(code.cells()));
  }

  public boolean write(String data) {
    byte[] packed = pack(cells);
    boolean done = code.write(pack(data), BEFORE.length(), packed, BEFORE.length());
    cells = unpack(packed, code.cells());
    return done;
  }

  public String read() {
    byte[] data = pack("1".repeat(code.dataBits()));
    code.read(pack(cells), BEFORE.length(), data, BEFORE.length());
    return unpack(data, code.dataBits());
  }

  public String cells() {
    return cells;
  }

  public static String digits(BigInteger value, int width) {
    return value.setBit(width).toString(2).substring(1);
  }

  public static boolean onlySetsCells(String before, String after) {
    return new BigInteger(before, 2).andNot(new BigInteger(after, 2)).signum() == 0;
  }

  private static byte[] pack(String digits) {
    String all = BEFORE + digits + AFTER;
    byte[] bytes = new byte[(all.length() + 7) / 8];
    for (int i = 0; i < all.length(); i++) {
      bytes[i / 8] |= (byte) (all.charAt(i) == '1' ? 0x80 >> (i % 8) : 0);
    }
    return bytes;
  }

  private static String unpack(byte[] bytes, int length) {
    String all = digits(new BigInteger(1, bytes), bytes.length * 8);
    int end = BEFORE.length() + length;
    assertThat(all).startsWith(BEFORE);
    assertThat(all.substring(end)).startsWith(AFTER);
    return all.substring(BEFORE.length(), end);
  }
}
