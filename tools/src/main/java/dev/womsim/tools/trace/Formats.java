package dev.womsim.tools.trace;

import dev.womsim.tools.trace.Request.Kind;
import java.util.List;
import java.util.Map;

/** The catalog of text formats. */
final class Formats {
  private static final int BYTES = 1;
  private static final int SECTORS = 512;

  private static final Map<String, Kind> LETTERS = Map.of("r", Kind.READ, "w", Kind.WRITE);

  /** READ and WRITE in their 6, 10, 12 and 16-byte forms, and UNMAP. */
  private static final Map<String, Kind> SCSI =
      Map.ofEntries(
          Map.entry("8", Kind.READ),
          Map.entry("08", Kind.READ),
          Map.entry("28", Kind.READ),
          Map.entry("a8", Kind.READ),
          Map.entry("88", Kind.READ),
          Map.entry("a", Kind.WRITE),
          Map.entry("0a", Kind.WRITE),
          Map.entry("2a", Kind.WRITE),
          Map.entry("aa", Kind.WRITE),
          Map.entry("8a", Kind.WRITE),
          Map.entry("42", Kind.TRIM));

  private Formats() {}

  /** Returns a new instance of each. */
  static List<RowFormat> all() {
    return List.of(
        new ColumnFormat("msr", "Timestamp Hostname DiskNumber Type Offset Size ResponseTime")
            .times("Timestamp", "ResponseTime")
            .device("Hostname", "DiskNumber")
            .kind("Type", Map.of("read", Kind.READ, "write", Kind.WRITE), "Read or Write")
            .range("Offset", BYTES, "Size", BYTES),
        new ColumnFormat("spc", "ASU LBA Size Opcode Timestamp")
            .withMoreColumns()
            .times("Timestamp")
            .device("ASU")
            .kind("Opcode", LETTERS, "r or w")
            .range("LBA", SECTORS, "Size", BYTES),
        new DiskSimFormat(),
        new BlkparseFormat(),
        new FioFormat(),
        new ColumnFormat("alibaba", "device_id opcode offset length timestamp")
            .times("timestamp")
            .device("device_id")
            .kind("opcode", LETTERS, "R or W")
            .range("offset", BYTES, "length", BYTES),
        new ColumnFormat("tencent", "Timestamp Offset Size IOType VolumeID")
            .times("Timestamp")
            .device("VolumeID")
            .kind("IOType", Map.of("0", Kind.READ, "1", Kind.WRITE), "0 or 1")
            .range("Offset", SECTORS, "Size", SECTORS),
        new ColumnFormat("systor", "Timestamp Response IOType LUN Offset Size")
            .times("Timestamp")
            .device("LUN")
            .kind("IOType", LETTERS, "R, W or blank")
            .withBlankKinds()
            .range("Offset", BYTES, "Size", BYTES),
        new FiuFormat(),
        new ColumnFormat("cloudphysics", "version time op size lbn")
            .times("version", "time")
            .kind("op", SCSI, "a SCSI read or write, such as 28 or 2a")
            .range("lbn", SECTORS, "size", BYTES));
  }

  static String describe(RowFormat format) {
    return format.name() + " (" + String.join(" ", format.columns()) + ")";
  }
}
