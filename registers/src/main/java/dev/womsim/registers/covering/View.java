package dev.womsim.registers.covering;

import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a process knows of all writes. The paper's views keep every triple; only the newest of each
 * process ever matters, so these keep those alone, and never grow.
 */
final class View {
  /** A triple without its identifier. Counts start at 1, so that zeros are an empty place. */
  record Write(long value, long count) {}

  private final TreeMap<Long, Write> newest = new TreeMap<>();

  static int placeWidth(int idBits, int valueBits) {
    return idBits + MultiWriterSnapshot.COUNT_BITS + valueBits;
  }

  static View unpack(BigInteger packed, int idBits, int valueBits) {
    View view = new View();
    for (BigInteger rest = packed;
        rest.signum() > 0;
        rest = rest.shiftRight(placeWidth(idBits, valueBits))) {
      view.add(
          Wide.field(rest, 0, idBits).longValue(),
          new Write(
              Wide.field(rest, idBits, valueBits).longValue(),
              Wide.field(rest, idBits + valueBits, MultiWriterSnapshot.COUNT_BITS).longValue()));
    }
    return view;
  }

  BigInteger pack(int idBits, int valueBits) {
    BigInteger packed = BigInteger.ZERO;
    for (Map.Entry<Long, Write> entry : newest.entrySet()) {
      packed =
          packed
              .shiftLeft(MultiWriterSnapshot.COUNT_BITS)
              .or(BigInteger.valueOf(entry.getValue().count))
              .shiftLeft(valueBits)
              .or(BigInteger.valueOf(entry.getValue().value))
              .shiftLeft(idBits)
              .or(BigInteger.valueOf(entry.getKey()));
    }
    return packed;
  }

  /** Takes a write in, and tells whether it was news. */
  boolean add(long id, Write write) {
    Write known = newest.get(id);
    boolean isNews = known == null || known.count < write.count;
    if (isNews) {
      newest.put(id, write);
    }
    return isNews;
  }

  /** Takes another view in, and returns the processes of which it had news. */
  List<Long> addAll(View other) {
    List<Long> news = new ArrayList<>();
    other.newest.forEach(
        (id, write) -> {
          if (add(id, write)) {
            news.add(id);
          }
        });
    return news;
  }

  Optional<Write> of(long id) {
    return Optional.ofNullable(newest.get(id));
  }
}
