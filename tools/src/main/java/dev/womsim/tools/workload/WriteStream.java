package dev.womsim.tools.workload;

import java.io.Closeable;
import java.io.IOException;

/** An endless sequence of page writes. */
public interface WriteStream extends Closeable {
  void next(PageWrite write) throws IOException;

  @Override
  default void close() throws IOException {}
}
