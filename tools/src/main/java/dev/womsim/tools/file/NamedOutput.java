package dev.womsim.tools.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.commons.io.output.ProxyOutputStream;

/** A stream whose failures say what could not be written. */
final class NamedOutput extends ProxyOutputStream {
  interface Step<T> {
    T take() throws IOException;
  }

  private final String name;

  NamedOutput(OutputStream out, String name) {
    super(out);
    this.name = name;
  }

  /** Takes a step in the writing of a file, and words its failure as the stream would. */
  static <T> T get(Path file, Step<T> step) throws IOException {
    try {
      return step.take();
    } catch (IOException e) {
      throw Reason.cannotWrite(file.toString(), e);
    }
  }

  @Override
  protected void handleIOException(IOException e) throws IOException {
    throw Reason.cannotWrite(name, e);
  }
}
