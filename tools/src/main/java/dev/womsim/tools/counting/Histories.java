package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Contents;
import dev.womsim.tools.workload.PageWrite;
import dev.womsim.tools.workload.WriteStream;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The pages on which schemes are calibrated. From a trace, each is the page of a random write, with
 * the writes that follow it there, over and over; so a page counts as often as it is written.
 */
final class Histories implements IntFunction<Calibration.History> {
  private static final int COUNT = 384;

  /** The bytes of pages that a history keeps, at most. */
  private static final int MOST_BYTES = 1 << 18;

  private static final int LEAST_WRITES = 8;

  /** Histories begin within so many of a trace's writes. */
  private static final int MOST_SCANNED = 500_000;

  /** One history in so many begins as the prefill leaves a page, since some pages stay so. */
  private static final int PREFILLED = 8;

  private static final PageWrite TRIM = new PageWrite();

  /** Takes the page's bytes before its first write, if the trace has those. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Script(byte @Nullable [] first, long start, List<PageWrite> writes) {}

  private final Setup setup;
  private final int pageSize;
  private final List<Script> scripts = new ArrayList<>();

  /** Takes whether to look at the trace. If not, each write is of a whole page. */
  Histories(Setup setup, boolean fromTrace) throws IOException {
    this.setup = setup;
    this.pageSize = setup.size().geometry().pageSize();
    if (fromTrace) {
      scan();
    } else {
      scripts.add(new Script(null, 0, List.of(PageWrite.ofSpan(0, pageSize))));
    }
  }

  @Override
  public Calibration.History apply(int number) {
    Script script = scripts.get(number % scripts.size());
    SplittableRandom random = new SplittableRandom(setup.seed() * COUNT * COUNT + number);
    return new Replaying(script, number % PREFILLED == 0 ? null : script.first, random);
  }

  private void scan() throws IOException {
    int logicalPages = setup.size().filledPages();
    long period = setup.workload().period(logicalPages);
    long span = Math.min(period, MOST_SCANNED);
    int most = Math.max(LEAST_WRITES, MOST_BYTES / pageSize);
    SplittableRandom random = new SplittableRandom(setup.seed());
    long[] starts = random.longs(COUNT, 0, span).sorted().toArray();
    WrittenPages pages = setup.hasRealContents() ? new WrittenPages(setup, random) : null;
    NavigableMap<Integer, List<Script>> followed = new TreeMap<>();
    BitSet isFollowed = new BitSet();
    PageWrite write = new PageWrite();
    try (WriteStream stream = setup.workload().open(logicalPages, pageSize, random)) {
      for (long at = 0; at < 2 * span; at++) {
        for (stream.next(write); write.trimmedPages() > 0; stream.next(write)) {
          for (List<Script> open :
              followed.subMap(write.page(), write.page() + write.trimmedPages()).values()) {
            extend(open, TRIM, at - period, most);
          }
          if (pages != null && at < span) {
            pages.trim(write.page(), write.trimmedPages());
          }
        }
        while (scripts.size() < COUNT && starts[scripts.size()] == at) {
          Script script =
              new Script(
                  pages == null ? null : pages.get(write.page()).clone(), at, new ArrayList<>());
          scripts.add(script);
          followed.computeIfAbsent(write.page(), page -> new ArrayList<>()).add(script);
          isFollowed.set(write.page());
        }
        if (isFollowed.get(write.page())) {
          List<Script> open = followed.getOrDefault(write.page(), List.of());
          extend(open, write.toFirstPage(), at - period, most);
          isFollowed.set(write.page(), !open.isEmpty());
        }
        if (pages != null && at < span) {
          pages.write(write);
        }
      }
    }
    Collections.shuffle(scripts, new Random(setup.seed()));
  }

  /** A script ends when it is full, or has had a whole pass. */
  private static void extend(List<Script> open, PageWrite write, long passAgo, int most) {
    open.removeIf(script -> script.writes.size() >= most || script.start <= passAgo);
    open.forEach(script -> script.writes.add(write));
  }

  private final class Replaying implements Calibration.History {
    private final Script script;
    private final byte @Nullable [] first;
    private final Contents contents;
    private final BiFunction<byte[], byte[], Calibration.Sizes> measure = Schemes.sizesOf(pageSize);
    private final byte[] old = new byte[pageSize];
    private int next = -1;

    Replaying(Script script, byte @Nullable [] first, SplittableRandom random) {
      this.script = script;
      this.first = first;
      this.contents = new Contents(setup.data(), setup.churn(), random);
    }

    @Override
    public Calibration.Sizes next(byte[] page) {
      if (next < 0) {
        next = 0;
        begin(page);
        return measure.apply(old, page);
      }
      System.arraycopy(page, 0, old, 0, pageSize);
      for (PageWrite write = take(); ; write = take()) {
        if (!write.equals(TRIM)) {
          contents.apply(write, page);
          return measure.apply(old, page);
        }
        Arrays.fill(page, (byte) 0);
        contents.forget(0, pageSize);
      }
    }

    private void begin(byte[] page) {
      if (first != null) {
        System.arraycopy(first, 0, page, 0, pageSize);
      } else if (setup.phases().prefill()) {
        contents.make(0, page, 0, pageSize);
      } else {
        Arrays.fill(page, (byte) 0);
        contents.apply(take(), page);
      }
    }

    private PageWrite take() {
      return script.writes.get(next++ % script.writes.size());
    }
  }
}
