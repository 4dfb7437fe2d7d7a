package dev.womsim.tools.nbd;

import dev.womsim.tools.file.Reason;
import dev.womsim.tools.trace.binary.Recording;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Feeds a recording, if there is one. One that fails is given up, and serving goes on. */
final class Recorder {
  private interface Entry {
    void addTo(Recording file) throws IOException;
  }

  private final Consumer<String> warn;
  private @Nullable Recording recording;
  private @Nullable IOException failure;

  Recorder(Consumer<String> warn) {
    this.warn = warn;
  }

  void begin(Recording file) {
    recording = file;
  }

  /** Spelled out, so that a write allocates no closure. */
  void write(long offset, byte[] from, int length) {
    try {
      if (recording != null) {
        recording.write(offset, from, length);
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  void trim(long offset, long length) {
    add(file -> file.trim(offset, length));
  }

  void flush() {
    add(Recording::flush);
  }

  /** Closes the recording, and returns why it failed, if it did. */
  Optional<IOException> end() {
    add(Recording::close);
    return Optional.ofNullable(failure);
  }

  private void add(Entry entry) {
    try {
      if (recording != null) {
        entry.addTo(recording);
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private void giveUp(IOException cause) {
    recording = null;
    failure = cause;
    warn.accept("the recording has stopped: " + Reason.of(cause));
  }
}
