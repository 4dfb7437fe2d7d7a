package dev.womsim.tools.trace.request;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** The operation codes of SCSI's block commands. */
public final class Scsi {
  /** READ and WRITE in their 6, 10, 12 and 16-byte forms, WRITE AND VERIFY, and UNMAP. */
  public static final Map<Integer, Request.Kind> KINDS =
      Map.ofEntries(
          Map.entry(0x08, Request.Kind.READ),
          Map.entry(0x28, Request.Kind.READ),
          Map.entry(0xA8, Request.Kind.READ),
          Map.entry(0x88, Request.Kind.READ),
          Map.entry(0x0A, Request.Kind.WRITE),
          Map.entry(0x2A, Request.Kind.WRITE),
          Map.entry(0xAA, Request.Kind.WRITE),
          Map.entry(0x8A, Request.Kind.WRITE),
          Map.entry(0x2E, Request.Kind.WRITE),
          Map.entry(0xAE, Request.Kind.WRITE),
          Map.entry(0x8E, Request.Kind.WRITE),
          Map.entry(0x42, Request.Kind.TRIM));

  private Scsi() {}

  /** Returns the kinds by their codes in hexadecimal, with and without a leading zero. */
  public static Map<String, Request.Kind> byText() {
    Map<String, Request.Kind> kinds = new HashMap<>();
    KINDS.forEach(
        (code, kind) -> {
          kinds.put(Integer.toHexString(code), kind);
          kinds.put(HexFormat.of().toHexDigits(code.byteValue()), kind);
        });
    return kinds;
  }
}
