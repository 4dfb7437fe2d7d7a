package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Scsi;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads the records of VMware's vscsiStats, as CloudPhysics publishes them. They are little-endian,
 * and have no mark but the version in each.
 */
final class VscsiReader implements TraceReader {
  static final String NAME = "vscsi";

  /**
   * Where a record has its fields. Two bytes of command are followed by a minor and a major
   * version.
   */
  private record Layout(int version, int size, int command, int length, int sector) {
    boolean fits(byte[] bytes, int at) {
      return bytes[at + command + 1] == 0 && bytes[at + command + 3] == version;
    }
  }

  private static final List<Layout> LAYOUTS =
      List.of(new Layout(2, 40, 0, 8, 16), new Layout(1, 32, 12, 4, 16));

  private final Origin origin;
  private final InputStream in;
  private final Layout layout;
  private final ByteBuffer record;
  private long records;
  private long others;
  private boolean cutShort;

  VscsiReader(Origin origin, InputStream in) throws IOException {
    origin.requireNoDevices(NAME);
    this.origin = origin;
    this.in = in;
    this.layout = layoutOf(Input.peek(in)).orElseThrow();
    this.record = ByteBuffer.allocate(layout.size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean hasMagic(byte[] start) {
    return layoutOf(start).isPresent();
  }

  @Override
  public boolean next(Request request) throws IOException {
    int count;
    while ((count = in.readNBytes(record.array(), 0, layout.size)) == layout.size) {
      records++;
      if (!layout.fits(record.array(), 0)) {
        throw damage();
      }
      Request.Kind kind = Scsi.KINDS.get(Byte.toUnsignedInt(record.get(layout.command)));
      if (kind != null) {
        long sector = record.getLong(layout.sector);
        request.kind = kind;
        request.length = Integer.toUnsignedLong(record.getInt(layout.length));
        if (sector < 0 || sector > (Request.MAX_END - request.length) / Request.SECTOR) {
          throw damage();
        }
        request.offset = sector * Request.SECTOR;
        return true;
      }
      others++;
    }
    cutShort |= count > 0;
    if (records == others) {
      throw origin.refusal(
          "it begins as a vscsi trace does, but has no read or write; is this the right file?");
    }
    return false;
  }

  @Override
  public String format() {
    return NAME;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (others > 0) {
      warnings.add(others + " of its commands are not reads, writes or trims, and are left out");
    }
    if (cutShort) {
      warnings.add("record " + (records + 1) + " is cut short; the trace ends before it");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private IllegalArgumentException damage() {
    return origin.refusal("record " + records + " is damaged; copy the trace again");
  }

  private static Optional<Layout> layoutOf(byte[] start) {
    return LAYOUTS.stream()
        .filter(
            layout ->
                start.length >= layout.size
                    && IntStream.range(0, start.length / layout.size)
                        .allMatch(index -> layout.fits(start, index * layout.size)))
        .findFirst();
  }
}
