package dev.womsim.device.ftl;

import dev.womsim.device.nand.Polarity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** What a drive says about itself, in a slot of its own: capacity, length of the name, name. */
record Label(int logicalPages, String scheme) {
  private static final int FIXED_BYTES = Integer.BYTES + Character.BYTES;

  static Label parse(byte[] page) {
    ByteBuffer fields = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    int logicalPages = fields.getInt();
    int length = Math.min(fields.getChar(), fields.remaining());
    return new Label(logicalPages, new String(page, FIXED_BYTES, length, StandardCharsets.UTF_8));
  }

  byte[] toPage(int pageSize) {
    byte[] name = scheme.getBytes(StandardCharsets.UTF_8);
    if (FIXED_BYTES + name.length > pageSize) {
      throw new IllegalArgumentException(
          "the scheme name " + scheme + " does not fit in a page: use a shorter one");
    }
    byte[] page = new byte[pageSize];
    Arrays.fill(page, Polarity.ERASED);
    ByteBuffer.wrap(page)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(logicalPages)
        .putChar((char) name.length)
        .put(name);
    return page;
  }
}
