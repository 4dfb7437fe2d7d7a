package dev.womsim.tools.workload;

import dev.womsim.tools.trace.Footprint;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Requests;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The writes and trims of a trace, cut into pages, over and over. Reads wear nothing and are left
 * out.
 *
 * @param summary a pass over the trace, made with the drive's page size
 */
public record Replay(TraceSummary summary, Addresses addresses) implements Workload {
  /** How a trace's addresses become logical pages. */
  public enum Addresses {
    /** Only the pages that are written get a number, in order of device and address. */
    COMPACT,
    /** Addresses stay as they are; further devices follow the first, end to end. */
    RAW
  }

  /** Refuses a trace that has nothing to replay. */
  public Replay {
    if (summary.pageWrites() == 0) {
      throw new IllegalArgumentException(
          summary.trace().file()
              + ": it writes nothing, so nothing would wear; give a trace with writes"
              + (summary.readAs().isPresent() ? ", or name them with `write-is`" : ""));
    }
  }

  /** Returns how many logical pages a drive needs for this. */
  public long pagesNeeded() {
    Footprint footprint = summary.footprint();
    return addresses == Addresses.COMPACT
        ? footprint.pages()
        : Arrays.stream(footprint.extents()).sum();
  }

  @Override
  public int reach(int logicalPages) {
    return summary.footprint().pages();
  }

  @Override
  public int hints() {
    return summary.hints().size();
  }

  @Override
  public long period(int logicalPages) {
    return summary.pageWrites();
  }

  @Override
  public WriteStream open(int logicalPages, int pageSize, SplittableRandom random)
      throws IOException {
    return new Looping();
  }

  private final class Looping implements WriteStream {
    private final Request request = new Request();
    private final long[] extents = summary.footprint().extents();
    private final int[] hints = summary.hints().stream().mapToInt(Integer::intValue).toArray();
    private final long[] deviceStarts;
    private Requests reader = summary.replay();
    private long position;
    private long end;
    private int logicalPage;

    Looping() throws IOException {
      deviceStarts = new long[extents.length];
      for (int device = 1; device < extents.length; device++) {
        deviceStarts[device] = deviceStarts[device - 1] + extents[device - 1];
      }
    }

    @Override
    public void next(PageWrite write) throws IOException {
      while (position == end) {
        if (nextRequest() && request.kind == Request.Kind.TRIM && makeTrim(write)) {
          return;
        }
      }
      write.trimmedPages = 0;
      write.hint = hints.length == 1 ? 0 : Arrays.binarySearch(hints, request.hint());
      write.hash = request.hash();
      int pageSize = summary.pageSize();
      long page = summary.pageOf(position);
      // All pages of a write are in the footprint, so their numbers follow each other.
      logicalPage = position == request.offset ? logical(request.device, page) : logicalPage + 1;
      write.page = logicalPage;
      write.from = (int) (position - page * pageSize);
      write.to = (int) Math.min(pageSize, end - page * pageSize);
      write.contents = request.contents;
      write.contentsOffset = position - request.offset;
      position += write.to - write.from;
    }

    @Override
    public boolean nextTrim(PageWrite trim) throws IOException {
      while (summary.trims() > 0 && position == end && nextRequest()) {
        if (request.kind == Request.Kind.TRIM && makeTrim(trim)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }

    /** Turns a trim into one of the logical pages that lie wholly in it, if there are any. */
    private boolean makeTrim(PageWrite trim) {
      int pageSize = summary.pageSize();
      int device = request.device;
      long extent = device < extents.length ? extents[device] : 0;
      long first = Math.min(extent, (request.offset + pageSize - 1) / pageSize);
      long last = Math.min(extent, (request.offset + request.length) / pageSize);
      if (first >= last) {
        return false;
      }
      trim.page = logical(device, first);
      trim.trimmedPages = logical(device, last) - trim.page;
      return trim.trimmedPages > 0;
    }

    /** Returns the logical page of an address, or of the next that has one. */
    private int logical(int device, long page) {
      return addresses == Addresses.COMPACT
          ? summary.footprint().rankFrom(device, page)
          : (int) (deviceStarts[device] + page);
    }

    /** Returns false at the end of a pass, and begins the next. */
    private boolean nextRequest() throws IOException {
      boolean found = reader.next(request);
      if (!found) {
        reader.close();
        reader = summary.replay();
      } else if (request.kind == Request.Kind.WRITE) {
        position = request.offset;
        end = position + request.length;
      }
      return found;
    }
  }
}
