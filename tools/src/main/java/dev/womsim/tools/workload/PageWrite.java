package dev.womsim.tools.workload;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A write to one logical page or to part of it, or a trim of whole ones. A stream fills the same
 * object again and again.
 */
public final class PageWrite {
  int page;
  int from;
  int to;
  int hint;
  byte @Nullable [] contents;
  long contentsOffset;
  OptionalLong hash = OptionalLong.empty();
  int trimmedPages;

  /** Returns how many pages from {@link #page} on are trimmed, or 0 for a write. */
  public int trimmedPages() {
    return trimmedPages;
  }

  public int page() {
    return page;
  }

  public int hint() {
    return hint;
  }

  /** Returns the first byte written, within the page. */
  public int from() {
    return from;
  }

  /** Returns the byte after the last one written. */
  public int to() {
    return to;
  }

  /** Copies the bytes to their place in a page, and returns false if the stream has none. */
  public boolean copyContentsTo(byte[] wholePage) {
    if (contents == null) {
      return false;
    }
    System.arraycopy(contents, (int) contentsOffset, wholePage, from, to - from);
    return true;
  }
}
