package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Reads a {@link Recording}. One that ends within a record is what a killed server leaves. */
final class RecordingReader implements TraceReader {
  private final Origin origin;
  private final InputStream in;
  private final int pageSize;
  private final byte[] head = new byte[Recording.HEAD_SIZE];
  private final List<String> warnings = new ArrayList<>();
  private byte[] bytes = new byte[0];
  private long records;

  RecordingReader(Origin origin, InputStream in) throws IOException {
    this.origin = origin;
    this.in = in;
    origin.requireNoDevices(format());
    ByteBuffer header =
        Recording.fields(
            Arrays.copyOf(in.readNBytes(Recording.HEADER_SIZE), Recording.HEADER_SIZE));
    int version = header.position(Recording.MAGIC.length).getInt();
    pageSize = header.getInt();
    if (version > Recording.VERSION) {
      throw origin.refusal("the recording has version " + version + "; use a newer womsim");
    }
    if (version < 1 || pageSize < 64 || pageSize > 1 << 16 || pageSize % Long.BYTES != 0) {
      throw origin.refusal("the header of the recording is damaged; copy it again");
    }
  }

  @Override
  public boolean next(Request request) throws IOException {
    int read = in.readNBytes(head, 0, head.length);
    if (read < head.length) {
      return read > 0 && cutShort();
    }
    ByteBuffer fields = Recording.fields(head);
    boolean isWrite = fields.get(Recording.KIND) == Recording.WRITE;
    long offset = fields.getLong(Recording.OFFSET);
    long length = fields.getLong(Recording.LENGTH);
    if (fields.getInt(Recording.HEAD_CHECKSUM) != Recording.checksum(head, Recording.HEAD_CHECKSUM)
        || offset < 0
        || length < 0
        || length > (isWrite ? Recording.MAX_WRITE : Request.MAX_END)
        || offset > Request.MAX_END - length) {
      throw damage();
    }
    int count = isWrite ? (int) length : 0;
    bytes = bytes.length < count ? new byte[count] : bytes;
    if (in.readNBytes(bytes, 0, count) < count) {
      return cutShort();
    }
    if (fields.getInt(Recording.DATA_CHECKSUM) != Recording.checksum(bytes, count)) {
      throw damage();
    }
    records++;
    request.kind = isWrite ? Request.Kind.WRITE : Request.Kind.TRIM;
    request.offset = offset;
    request.length = length;
    request.contents = bytes;
    return true;
  }

  @Override
  public String format() {
    return Recording.NAME;
  }

  @Override
  public OptionalInt pageSize() {
    return OptionalInt.of(pageSize);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean cutShort() {
    warnings.add(
        "record " + (records + 1) + " is cut short, as after a kill; the recording ends before it");
    return false;
  }

  private IllegalArgumentException damage() {
    return origin.refusal("record " + (records + 1) + " is damaged; copy the recording again");
  }
}
