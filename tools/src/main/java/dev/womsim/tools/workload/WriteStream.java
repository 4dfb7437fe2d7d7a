package dev.womsim.tools.workload;

import java.io.Closeable;
import java.io.IOException;

/** An endless sequence of page writes. */
public interface WriteStream extends Closeable {
  void next(PageWrite write) throws IOException;

  /** Fills in a trim that follows the last write within its pass, or returns false. */
  default boolean nextTrim(PageWrite trim) throws IOException {
    return false;
  }

  @Override
  default void close() throws IOException {}
}
