package dev.womsim.fs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.nio.file.CopyOption;
import java.util.List;

/** What the options of a copy or a move come to. */
record CopyMode(boolean replace, boolean atomic, boolean withTimes) {
  static CopyMode ofCopy(CopyOption... options) {
    return of(COPY_ATTRIBUTES, options);
  }

  static CopyMode ofMove(CopyOption... options) {
    return of(ATOMIC_MOVE, options);
  }

  private static CopyMode of(CopyOption special, CopyOption... options) {
    List<CopyOption> given = List.of(options);
    for (CopyOption option : given) {
      if (!List.of(special, REPLACE_EXISTING, NOFOLLOW_LINKS).contains(option)) {
        throw new UnsupportedOperationException(option + " is not supported");
      }
    }
    return new CopyMode(
        given.contains(REPLACE_EXISTING),
        given.contains(ATOMIC_MOVE),
        given.contains(COPY_ATTRIBUTES));
  }
}
