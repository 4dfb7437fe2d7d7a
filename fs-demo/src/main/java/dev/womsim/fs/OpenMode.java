package dev.womsim.fs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.nio.file.OpenOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;

/** What the options of a channel come to. Those that only a writer can have are off for others. */
record OpenMode(
    boolean read,
    boolean write,
    boolean append,
    boolean create,
    boolean createNew,
    boolean truncate,
    boolean deleteOnClose,
    boolean syncData,
    boolean syncTimes) {

  static OpenMode of(Set<? extends OpenOption> options) {
    for (OpenOption option : options) {
      if (!(Objects.requireNonNull(option) instanceof StandardOpenOption)
          && option != NOFOLLOW_LINKS) {
        throw new UnsupportedOperationException(option + " is not supported");
      }
    }
    boolean append = options.contains(APPEND);
    if (append && (options.contains(READ) || options.contains(TRUNCATE_EXISTING))) {
      throw new IllegalArgumentException("APPEND goes with neither READ nor TRUNCATE_EXISTING");
    }
    boolean write = append || options.contains(WRITE);
    return new OpenMode(
        !write || options.contains(READ),
        write,
        append,
        write && options.contains(CREATE),
        write && options.contains(CREATE_NEW),
        write && options.contains(TRUNCATE_EXISTING),
        options.contains(DELETE_ON_CLOSE),
        options.contains(SYNC) || options.contains(DSYNC),
        options.contains(SYNC));
  }

  boolean changes() {
    return write || deleteOnClose;
  }
}
