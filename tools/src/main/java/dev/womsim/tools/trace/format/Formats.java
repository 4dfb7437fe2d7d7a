package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Request.Kind;
import dev.womsim.tools.trace.request.Scsi;
import java.util.List;
import java.util.Map;

/** The catalog of text formats. */
public final class Formats {
  private static final int BYTES = 1;
  private static final int SECTORS = 512;

  private static final Map<String, Kind> LETTERS = Map.of("r", Kind.READ, "w", Kind.WRITE);

  private Formats() {}

  /** Returns a new instance of each. */
  public static List<RowFormat> all() {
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
            .kind("op", Scsi.byText(), "a SCSI read or write, such as 28 or 2a")
            .range("lbn", SECTORS, "size", BYTES),
        new FtraceFormat(),
        new BiosnoopFormat(),
        new IosnoopFormat(),
        new SsdPlayerFormat());
  }

  public static String describe(RowFormat format) {
    return format.name() + " (" + String.join(" ", format.columns()) + ")";
  }
}
