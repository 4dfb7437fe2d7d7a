package dev.womsim.fs;

/** The times of a file or folder, in nanoseconds since 1970. */
record Times(long created, long modified, long accessed) {
  static Times at(long now) {
    return new Times(now, now, now);
  }

  Times modifiedAt(long now) {
    return new Times(created, now, accessed);
  }
}
