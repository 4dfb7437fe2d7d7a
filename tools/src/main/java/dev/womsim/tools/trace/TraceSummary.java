package dev.womsim.tools.trace;

import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Requests;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What one pass over a trace finds.
 *
 * @param pageSize the page size that {@code pageWrites} and the footprint are for
 * @param pageWrites pages touched, summed over the writes
 * @param hasContents whether writes come with their bytes
 * @param hints those that its writes have, in order
 * @param readAs the options that spell out how a table was read
 * @param doubts those of the warnings that are about its units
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
    Optional<String> readAs,
    List<String> doubts,
    List<String> warnings) {

  /** The page size when neither the user nor the trace gives one. */
  public static final int DEFAULT_PAGE_SIZE = 4096;

  /** The most page writes in one pass, which would take weeks. */
  private static final long MAX_PAGE_WRITES = 1_000_000_000_000L;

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
            pageWrites += addPages(request, pageSize, footprint);
            if (!footprint.isWithinLimit()) {
              throw pastLimit(trace, reader, Footprint.Builder.MAX_PAGES + " distinct pages");
            }
            if (pageWrites > MAX_PAGE_WRITES) {
              throw pastLimit(
                  trace, reader, MAX_PAGE_WRITES + " page writes, which would take weeks");
            }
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
          reader.readAs(),
          named(trace, reader.doubts().stream()),
          named(trace, Stream.concat(trace.warnings().stream(), reader.warnings().stream())));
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

  private static long addPages(Request write, int pageSize, Footprint.Builder footprint) {
    if (write.length == 0) {
      return 0;
    }
    long first = pageOf(write.offset, pageSize);
    long last = pageOf(write.offset + write.length - 1, pageSize);
    footprint.add(write.device, first, last);
    return last - first + 1;
  }

  private static IllegalArgumentException pastLimit(Trace trace, TraceReader reader, String limit) {
    return trace.refusal(
        "it passes the limit of "
            + limit
            + "; "
            + reader.doubts().stream().findFirst().orElse("give a part of it"));
  }

  private static List<String> named(Trace trace, Stream<String> warnings) {
    return warnings.map(warning -> trace.file() + ": " + warning).toList();
  }
}
