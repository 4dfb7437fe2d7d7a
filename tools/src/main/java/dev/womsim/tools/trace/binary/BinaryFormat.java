package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.input.CpuFiles;
import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The catalog of binary formats, which are told by their first bytes. */
public record BinaryFormat(
    String name, Predicate<byte[]> magic, boolean hasContents, Opener opener) {
  public static final List<BinaryFormat> ALL =
      List.of(
          new BinaryFormat(
              SqliteLogReader.NAME,
              SqliteLogReader::hasMagic,
              true,
              (origin, in, rest) -> new SqliteLogReader(origin, in)),
          new BinaryFormat(
              Recording.NAME,
              Recording::hasMagic,
              true,
              (origin, in, rest) -> new RecordingReader(origin, in)),
          new BinaryFormat(BlktraceReader.NAME, CpuFiles::hasMagic, false, BlktraceReader::new),
          new BinaryFormat(
              VscsiReader.NAME,
              VscsiReader::hasMagic,
              false,
              (origin, in, rest) -> new VscsiReader(origin, in)));

  /** Takes over the first stream of an input. */
  public interface Opener {
    TraceReader open(Origin origin, InputStream first, Input rest) throws IOException;
  }

  public static Optional<BinaryFormat> of(byte[] start) {
    return ALL.stream().filter(format -> format.magic.test(start)).findFirst();
  }
}
