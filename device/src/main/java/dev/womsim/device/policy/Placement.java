package dev.womsim.device.policy;

/**
 * Picks the <em>stream</em> of each page that needs a new slot. Each stream fills an open block of
 * its own, so pages that are overwritten at about the same time can lie together.
 *
 * <p>Streams are numbered from 0. The chip does not record them: after an opening, all that it held
 * counts as in stream 0. One object serves one drive, from one thread at a time, and must not call
 * that drive. If it throws, or picks a stream that it does not have, the drive refuses further
 * writes until it is opened anew, and loses nothing.
 */
public interface Placement {
  /** The most streams. */
  int MAX_STREAMS = 64;

  /** The stream of a page that has no data. */
  int NONE = -1;

  /** Returns the number of streams, which never changes. */
  int streams();

  /** Comes before all calls that follow here, with the drive's capacity. */
  default void start(int logicalPages) {}

  /**
   * Picks the stream of a host write. A write in place takes no new slot, and is not asked about.
   *
   * @param from the stream of the block that the page lies in, or {@link #NONE}
   * @param hint what the host gave with the write, or else 0
   */
  int ofWrite(int logicalPage, int from, int hint);

  /**
   * Picks the stream of a page that collection copies out of a block of another, or of the same.
   */
  int ofCopy(int logicalPage, int from);

  /**
   * Tells that a block of a stream is the next victim.
   *
   * @param age the calls of {@link #ofWrite} since that block was opened
   */
  default void collecting(int stream, long age) {}
}
