package dev.womsim.tools.trace;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one pass over a trace finds.
 *
 * @param pageSize the page size that {@code pageWrites} and the footprint are for
 * @param pageWrites pages touched, summed over the writes
 * @param hasContents whether writes come with their bytes
 * @param hints those that its writes have, in order
 */
public record TraceSummary(
    Trace trace,
    Spool spool,
    String format,
    long reads,
    long writes,
    long trims,
    long bytesWritten,
    List<String> devices,
    long skippedLines,
    int pageSize,
    long pageWrites,
    Footprint footprint,
    boolean hasContents,
    boolean hasHashes,
    List<Integer> hints,
    List<String> warnings) {

  /** The page size when neither the user nor the trace gives one. */
  public static final int DEFAULT_PAGE_SIZE = 4096;

  /** Reads a whole trace, so that a malformed line is refused before any work is done. */
  public static TraceSummary scan(Trace trace, OptionalInt givenPageSize) throws IOException {
    return scan(trace, givenPageSize, Spool.none());
  }

  /** Scans a trace, and fills an empty spool for its {@link #replay}. */
  public static TraceSummary scan(Trace trace, OptionalInt givenPageSize, Spool spool)
      throws IOException {
    try (TraceReader reader = trace.open()) {
      int pageSize = givenPageSize.orElse(reader.pageSize().orElse(DEFAULT_PAGE_SIZE));
      Footprint.Builder footprint = new Footprint.Builder();
      long reads = 0;
      long writes = 0;
      long trims = 0;
      long bytesWritten = 0;
      long pageWrites = 0;
      boolean hashed = false;
      BitSet hints = new BitSet();
      for (Request request = new Request(); reader.next(request); ) {
        hashed |= request.hashed;
        switch (request.kind) {
          case READ -> reads++;
          case TRIM -> trims++;
          case WRITE -> {
            writes++;
            hints.set(request.hint());
            bytesWritten += request.length;
            pageWrites += addPages(trace, request, pageSize, footprint);
          }
        }
        if (request.kind != Request.Kind.READ) {
          spool.add(request);
        }
      }
      return new TraceSummary(
          trace,
          spool,
          reader.format(),
          reads,
          writes,
          trims,
          bytesWritten,
          reader.devices(),
          reader.skippedLines(),
          pageSize,
          pageWrites,
          footprint.build(),
          reader.pageSize().isPresent(),
          hashed,
          hints.stream().boxed().toList(),
          reader.warnings().stream().map(warning -> trace.file() + ": " + warning).toList());
    }
  }

  /** Begins another pass, which may leave out reads and empty requests. */
  public Requests replay() throws IOException {
    Optional<Requests> spooled = spool.open();
    return spooled.isPresent() ? spooled.get() : trace.open();
  }

  public long requests() {
    return reads + writes + trims;
  }

  /** Returns the page that holds a byte. */
  public long pageOf(long address) {
    return pageOf(address, pageSize);
  }

  /** Pages are nearly always a power of two, and a shift is far quicker than a division. */
  private static long pageOf(long address, int pageSize) {
    return (pageSize & (pageSize - 1)) == 0
        ? address >>> Integer.numberOfTrailingZeros(pageSize)
        : address / pageSize;
  }

  private static long addPages(
      Trace trace, Request write, int pageSize, Footprint.Builder footprint) {
    if (write.length == 0) {
      return 0;
    }
    long first = pageOf(write.offset, pageSize);
    long last = pageOf(write.offset + write.length - 1, pageSize);
    for (long page = first; page <= last; page++) {
      if (!footprint.add(write.device, page)) {
        throw trace.refusal(
            "it passes the limit of "
                + Footprint.Builder.MAX_PAGES
                + " distinct pages; give a part of it");
      }
    }
    return last - first + 1;
  }
}
