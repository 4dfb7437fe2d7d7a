package dev.womsim.tools.trace.text;

import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Holds the numbers of a trace against the units in which they are read.
 *
 * <ul>
 *   <li>It refuses sequential runs of changing sizes in which the next address is not the last plus
 *       its size, but plus 8 × size or the like. Formats that only one tool writes get this test
 *       alone.
 *   <li>It refuses a trace whose requests would mostly be 8 MiB or more, if their sizes look like
 *       bytes.
 *   <li>It warns of such runs of one size, which may be a stride; of sectors that are all multiples
 *       of 512; of bytes that hardly ever are; of pages that all come in eights; and of sizes that
 *       are all 1. For {@code ssdplayer}, and for a table that only its header describes, these
 *       tests of values refuse.
 * </ul>
 */
final class UnitCheck {
  private static final int SECTOR = Request.SECTOR;
  private static final int SECTORS_A_PAGE = Units.PAGE / SECTOR;
  private static final List<Integer> USUAL_UNITS =
      List.of(SECTOR, 1, Units.PAGE, 1024, 2048, 8192, 16_384);
  private static final int FEW = 8;
  private static final int MANY = 100;
  private static final int ENOUGH = 250_000;
  private static final int HUGE_COUNT = 1 << 14;

  /** Requests of 128 KiB and more may well lie at multiples of 256 KiB. */
  private static final int LARGE_SECTORS = 256;

  /**
   * Other units that the numbers speak for.
   *
   * @param certain whether no figure should be given until the user has spoken
   */
  private record Doubt(String evidence, int offset, int size, boolean certain) {}

  private final RowFormat format;
  private final Units units;
  private final boolean offsetGiven;
  private final boolean sizeGiven;
  private final Steps steps;
  private long requests;
  private long roundOffsets;
  private long roundSizes;
  private long hugeSizes;
  private long moves;
  private long lastOffset;
  private long offsetBits;
  private long sizeBits;

  UnitCheck(RowFormat format, Reading reading) {
    this.format = format;
    this.units = format.units().under(reading);
    this.offsetGiven = reading.givenOffsetUnit().isPresent();
    this.sizeGiven = reading.givenSizeUnit().isPresent();
    this.steps = new Steps(units);
  }

  /** Takes a request in the file's units. */
  void add(String device, Request request) {
    if (requests == ENOUGH || request.kind == Request.Kind.TRIM || request.length == 0) {
      return;
    }
    steps.add(device.hashCode(), request.offset, request.length);
    requests++;
    boolean isRound = request.length % SECTOR == 0;
    roundOffsets += request.offset % SECTOR == 0 ? 1 : 0;
    roundSizes += isRound ? 1 : 0;
    hugeSizes += isRound && request.length >= HUGE_COUNT ? 1 : 0;
    moves += request.offset == lastOffset ? 0 : 1;
    lastOffset = request.offset;
    offsetBits |= request.offset;
    sizeBits |= request.length;
  }

  /** Returns a cause and a remedy, if the numbers so far rule out the units. */
  Optional<String> refusal() {
    return doubt()
        .filter(Doubt::certain)
        .map(
            doubt -> describe(doubt) + ", or else " + options(doubt, units.offset(), units.size()));
  }

  List<String> doubts() {
    return doubt().map(this::describe).stream().toList();
  }

  private Optional<Doubt> doubt() {
    if (requests == 0) {
      return Optional.empty();
    }
    Optional<Doubt> ofRuns = steps.other().flatMap(this::ofRuns);
    return ofRuns
        .filter(Doubt::certain)
        .or(() -> units.trust() == Units.Trust.FIXED ? Optional.empty() : ofValues())
        .or(() -> ofRuns);
  }

  /** Takes the usual units that give the ratio, and changes one rather than both. */
  private Optional<Doubt> ofRuns(Steps.Ratio ratio) {
    if (!ratio.varied() && units.trust() == Units.Trust.FIXED) {
      return Optional.empty();
    }
    int keepingSize = (int) (units.size() / ratio.value());
    List<Integer> offsets =
        new ArrayList<>(
            sizeGiven && !offsetGiven
                ? List.of(keepingSize, units.offset())
                : List.of(units.offset(), keepingSize));
    offsets.addAll(ratio.varied() ? USUAL_UNITS : List.of());
    for (int offset : offsets) {
      int size = (int) (offset * ratio.value());
      boolean contradicts =
          (offset != units.offset() && offsetGiven) || (size != units.size() && sizeGiven);
      // A gap as long as each request is a workload more often than a unit.
      boolean isTwofold =
          Math.abs(Math.getExponent(ratio.value() * units.offset() / units.size())) < 2;
      if (USUAL_UNITS.contains(offset)
          && USUAL_UNITS.contains(size)
          && (ratio.varied() || !(contradicts || isTwofold))) {
        String times =
            ratio.value() >= 1
                ? (long) ratio.value() + " x its size"
                : "its size / " + (long) (1 / ratio.value());
        return Optional.of(
            new Doubt(
                "in "
                    + ratio.steps()
                    + " of "
                    + requests
                    + " requests the next address is this one's plus "
                    + times,
                offset,
                size,
                ratio.varied() && !contradicts && !isTwofold));
      }
    }
    return Optional.empty();
  }

  private Optional<Doubt> ofValues() {
    boolean guessed = units.trust() == Units.Trust.GUESSED;
    boolean enough = requests >= FEW || guessed;
    boolean sizesLikeBytes = !sizeGiven && units.size() >= SECTOR && roundSizes == requests;
    boolean offsetsLikeBytes = !offsetGiven && units.offset() >= SECTOR && roundOffsets == requests;
    boolean offsetsLikeSectors = !offsetGiven && units.offset() == 1 && 2 * roundOffsets < requests;
    if (!sizeGiven
        && units.size() >= SECTOR
        && requests <= Sample.ROWS
        && hugeSizes >= Math.max(MANY, requests / 2)) {
      return doubt(
          "most of its requests would be 8 MiB or more",
          offsetsLikeBytes ? 1 : units.offset(),
          1,
          true);
    }
    if (sizesLikeBytes && offsetsLikeBytes) {
      return doubt("all addresses and sizes are multiples of 512", 1, 1, guessed);
    }
    if (sizesLikeBytes && enough && !steps.agree()) {
      return doubt("all sizes are multiples of 512", units.offset(), 1, guessed);
    }
    if (offsetsLikeBytes
        && moves >= 2 * FEW
        && sizeBits < (units.size() == 1 ? LARGE_SECTORS * SECTOR : LARGE_SECTORS)
        && !steps.agree()) {
      return doubt("all addresses are multiples of 512", 1, units.size(), guessed);
    }
    if (!sizeGiven && units.size() == 1 && enough && 10 * roundSizes <= requests) {
      return doubt(
          "few sizes are multiples of 512",
          offsetsLikeSectors ? SECTOR : units.offset(),
          SECTOR,
          guessed);
    }
    if (offsetsLikeSectors && enough && roundSizes == requests && !steps.agree()) {
      return doubt("most addresses are not multiples of 512", SECTOR, units.size(), guessed);
    }
    boolean oneUnit = !sizeGiven && !offsetGiven && units.offset() == units.size();
    if (oneUnit
        && units.size() == Units.PAGE
        && requests >= FEW
        && sizeBits % SECTORS_A_PAGE == 0) {
      return doubt("all sizes are multiples of 8", SECTOR, SECTOR, guessed);
    }
    if (oneUnit && units.size() == SECTOR && requests >= MANY && sizeBits == 1) {
      return doubt(
          "every size is 1",
          offsetBits % SECTORS_A_PAGE == 0 || steps.other().isPresent() ? SECTOR : Units.PAGE,
          Units.PAGE,
          false);
    }
    return Optional.empty();
  }

  private static Optional<Doubt> doubt(String evidence, int offset, int size, boolean certain) {
    return Optional.of(new Doubt(evidence, offset, size, certain));
  }

  private String describe(Doubt doubt) {
    return "it is read with "
        + inWords(units.offset(), units.size())
        + ", but "
        + doubt.evidence()
        + "; if it has "
        + inWords(doubt.offset(), doubt.size())
        + ", give "
        + options(doubt, doubt.offset(), doubt.size());
  }

  /** Names the options that a doubt is about, with some values. */
  private String options(Doubt doubt, int offset, int size) {
    boolean ofOffset = doubt.offset() != units.offset();
    boolean ofSize = doubt.size() != units.size();
    if (ofOffset && ofSize && offset == size && format.takesUnit()) {
      return "`unit` " + size;
    }
    return ((ofOffset ? "`offset-unit` " + offset : "") + (ofSize ? " `size-unit` " + size : ""))
        .strip();
  }

  private static String inWords(int offset, int size) {
    return offset == size
        ? "addresses and sizes in " + nameOf(size)
        : "addresses in " + nameOf(offset) + " and sizes in " + nameOf(size);
  }

  private static String nameOf(int unit) {
    return unit == 1 ? "bytes" : unit == SECTOR ? "sectors" : "units of " + unit + " B";
  }
}
