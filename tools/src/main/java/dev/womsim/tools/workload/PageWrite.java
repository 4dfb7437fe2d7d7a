package dev.womsim.tools.workload;

import java.util.Arrays;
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

  /** The whole page with the write's bytes in their place, if they have been made already. */
  byte @Nullable [] made;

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

  /** Tells whether the stream has given the bytes, or a hash that stands for them. */
  public boolean bringsBytes() {
    return contents != null || hash.isPresent();
  }

  /** Returns the first byte that changes. Bytes that are made up fill whole sectors. */
  public int changedFrom() {
    return bringsBytes() ? from : from / DataModel.SECTOR * DataModel.SECTOR;
  }

  public int changedTo(int pageSize) {
    int sector = DataModel.SECTOR;
    return bringsBytes() ? to : Math.min(pageSize, (to + sector - 1) / sector * sector);
  }

  /** Returns a number that is the same for writes of the same hashed bytes, or 0 with no hash. */
  public int digest() {
    return hash.isEmpty()
        ? 0
        : Long.hashCode(((hash.getAsLong() * 31 + contentsOffset) * 31 + from) * 31 + to) | 1;
  }

  /** Returns a write of the same bytes to page 0, which the stream will not change. */
  public PageWrite toFirstPage() {
    PageWrite copy = ofSpan(from, to);
    copy.hash = hash;
    copy.contentsOffset = contents == null ? contentsOffset : 0;
    copy.contents =
        contents == null
            ? null
            : Arrays.copyOfRange(contents, (int) contentsOffset, (int) contentsOffset + to - from);
    return copy;
  }

  /**
   * Returns the page with the write's bytes, if the stream has made them. It lasts until the next
   * write.
   */
  public byte @Nullable [] made() {
    return made;
  }

  void become(PageWrite other, byte[] madePage) {
    page = other.page;
    from = other.from;
    to = other.to;
    hint = other.hint;
    hash = other.hash;
    trimmedPages = other.trimmedPages;
    made = madePage;
  }

  /** Returns a write to page 0 that brings no bytes. */
  public static PageWrite ofSpan(int from, int to) {
    PageWrite write = new PageWrite();
    write.from = from;
    write.to = to;
    return write;
  }

  /** Copies the bytes to their place in a page, and returns false if the stream has none. */
  boolean copyContentsTo(byte[] wholePage) {
    if (contents == null) {
      return false;
    }
    System.arraycopy(contents, (int) contentsOffset, wholePage, from, to - from);
    return true;
  }
}
