package dev.womsim.tools.report.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Bytes as lines of offset, hex and ASCII. A star stands for repeats of the line above it. */
public final class HexDump {
  private static final int WIDTH = 16;

  private HexDump() {}

  public static List<String> of(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += WIDTH) {
      int end = Math.min(bytes.length, at + WIDTH);
      if (at == 0 || end == bytes.length || !Arrays.equals(bytes, at - WIDTH, at, bytes, at, end)) {
        lines.add(line(bytes, at, end));
      } else if (!lines.get(lines.size() - 1).equals("*")) {
        lines.add("*");
      }
    }
    return lines;
  }

  private static String line(byte[] bytes, int at, int end) {
    StringBuilder text = new StringBuilder();
    for (int i = at; i < end; i++) {
      text.append(bytes[i] >= ' ' && bytes[i] <= '~' ? (char) bytes[i] : '.');
    }
    return String.format(
        "%08x  %-47s  |%s|", at, HexFormat.ofDelimiter(" ").formatHex(bytes, at, end), text);
  }
}
