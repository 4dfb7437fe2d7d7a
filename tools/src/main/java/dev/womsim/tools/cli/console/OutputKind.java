package dev.womsim.tools.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * What an output holds, and how an earlier one of that kind is told from a user's own file. The
 * marks are those that every release has written, so they may be widened but never narrowed.
 */
public enum OutputKind {
  /**
   * A report ends with its warnings, spaced as few other programs do; a sweep has its own start.
   */
  JSON(
      "\\{\\R  \"title\" : .*\\R  \"command\" : \"(register )?run\",\\R  \"axes\" : "
          + "|\\{\\R  \"(?s:.*)\\R  \"warnings\": \\[ (\".*\" )?]\\R}\\R\\z"),
  /** By the header: of a run, of a sweep, or of an image's wear. */
  CSV(
      "(?=.*,erases,)(?=.*,config\\.chip,).*,config\\.seed\\b"
          + "|(?=.*,erases\\.ci95,).*,warnings,error\\b"
          + "|image,block,erases,bad\\b"),
  HTML(
      "<!DOCTYPE html>\\R(<.*>\\R){0,8}?<meta http-equiv=\"Content-Security-Policy\" content=\"default-src"
          + " 'none'; img-src data:; style-src 'unsafe-inline'\">\\R<link rel=\"icon\" href=\"data:,\">"),
  /** Batik's SVG at our width, or a PNG that is 2,250 dots wide and has no metadata. */
  FIGURE(
      "<svg (?=[^>]* font-family=\"'Dialog'\")[^>]* viewBox=\"0 0 720 "
          + "|(?s:\\x89PNG.{8}IHDR\\x00\\x00\\x08\\xca.{4}\\x08\\x02.{11}IDAT)"),
  HISTORY("\\{\"process\":\\d+,\"op\":\"\\w+\",\"value\":-?\\d+,\"call\":\\d+,\"return\":"),
  /** An earlier recording is a trace, and cannot be made again. */
  RECORDING("(?!)"),
  /** Any file could be earlier raw bytes. */
  RAW("");

  /** So much of each end of a file is looked at. */
  private static final int END_BYTES = 1 << 18;

  private final String mark;

  OutputKind(String mark) {
    this.mark = mark;
  }

  boolean matches(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(END_BYTES), StandardCharsets.ISO_8859_1);
      in.skipNBytes(Math.max(0, Files.size(file) - 2L * END_BYTES));
      String end = new String(in.readNBytes(END_BYTES), StandardCharsets.ISO_8859_1);
      return Pattern.compile(mark, Pattern.UNIX_LINES).matcher(start + end).lookingAt();
    }
  }
}
