package dev.womsim.tools.trace.input;

import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.file.WatchedFile;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.TeeInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a trace, the same any number of times. Standard input and pipes can be read only
 * once, so the first pass copies them to a nameless file as it goes.
 */
final class Source implements Closeable {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final Path file;
  private final WatchedFile watched;
  private @Nullable FileChannel copy;
  private @Nullable InputStream firstPass;
  private boolean isRegular;

  Source(Path file) {
    this.file = file;
    this.watched = new WatchedFile(file);
  }

  synchronized InputStream open() throws IOException {
    if (copy != null) {
      if (firstPass != null) {
        // It may have stopped early.
        firstPass.transferTo(OutputStream.nullOutputStream());
        firstPass.close();
        firstPass = null;
      }
      return NamelessFile.reading(copy);
    }
    boolean standard = file.equals(STANDARD_INPUT);
    isRegular |= !standard && Files.isRegularFile(file);
    if (isRegular) {
      return watched.open();
    }
    if (!standard && Files.isDirectory(file)) {
      throw new IllegalArgumentException(
          file + ": it is a folder, not a regular file; name a trace");
    }
    if (!standard && !Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (!standard && !Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    // Unlike a channel, this stream does not try to seek in a pipe.
    InputStream once = standard ? System.in : new FileInputStream(file.toFile());
    copy = NamelessFile.createForCopy();
    firstPass = new TeeInputStream(once, NamelessFile.writing(copy));
    return CloseShieldInputStream.wrap(firstPass);
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(file.equals(STANDARD_INPUT) ? null : firstPass, copy);
  }

  void requireUnchanged() throws IOException {
    watched.requireUnchanged();
  }
}
