package dev.womsim.device.image;

import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/** The chip as one would explain it: a boolean and a counter for each cell. */
final class NaiveChip {
  final boolean[][][] programmed;
  final long[][][] wear;
  final long[] erases;
  long reads;
  long programs;
  long cellsProgrammed;

  NaiveChip(Geometry geometry) {
    int cells = geometry.rawPageSize() * 8;
    programmed = new boolean[geometry.blocks()][geometry.pagesPerBlock()][cells];
    wear = new long[geometry.blocks()][geometry.pagesPerBlock()][cells];
    erases = new long[geometry.blocks()];
  }

  byte[] peek(int block, int page, int column, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length * 8; i++) {
      if (!programmed[block][page][column * 8 + i]) {
        bytes[i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return bytes;
  }

  /** Returns the first cell that is in the way, or -1 after programming. */
  int program(int block, int page, int column, byte[] bytes) {
    boolean[] cells = programmed[block][page];
    for (int i = 0; i < bytes.length * 8; i++) {
      if (cells[column * 8 + i] && isOne(bytes, i)) {
        return column * 8 + i;
      }
    }
    for (int i = 0; i < bytes.length * 8; i++) {
      if (!cells[column * 8 + i] && !isOne(bytes, i)) {
        cells[column * 8 + i] = true;
        wear[block][page][column * 8 + i]++;
        cellsProgrammed++;
      }
    }
    programs++;
    return -1;
  }

  void erase(int block) {
    for (boolean[] page : programmed[block]) {
      Arrays.fill(page, false);
    }
    erases[block]++;
  }

  void forgetWear() {
    Arrays.stream(wear).flatMap(Arrays::stream).forEach(page -> Arrays.fill(page, 0));
  }

  LongSummaryStatistics wearOfAllCells() {
    return Arrays.stream(wear)
        .flatMap(Arrays::stream)
        .flatMapToLong(Arrays::stream)
        .summaryStatistics();
  }

  Counts counts() {
    return new Counts(reads, programs, Arrays.stream(erases).sum(), cellsProgrammed);
  }

  private static boolean isOne(byte[] bytes, int bit) {
    return (bytes[bit / 8] >> (bit % 8) & 1) == 1;
  }
}
