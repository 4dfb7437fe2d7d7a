package dev.womsim.fs.log;

/** The times of a file or folder, in nanoseconds since 1970. */
public record Times(long created, long modified, long accessed) {
  public static Times at(long now) {
    return new Times(now, now, now);
  }

  public Times modifiedAt(long now) {
    return new Times(created, now, accessed);
  }
}
