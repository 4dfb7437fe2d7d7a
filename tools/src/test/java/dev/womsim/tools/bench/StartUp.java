package dev.womsim.tools.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Commands that should answer at once. The launcher's look for changed sources is included. */
final class StartUp implements Comparison {
  @Override
  public List<Row> measure(Lab lab) throws IOException {
    Samples help = new Samples();
    for (int round = 0; round < lab.size(9, 3); round++) {
      help.add(seconds(lab, "--help", "Usage"));
    }
    List<Row> rows = new ArrayList<>();
    rows.add(Row.alone("`womsim --help`", help, " s", Target.atMost(0.5, " s")));
    List<Integer> sizes = List.of(128, 1280, 12_800).subList(0, lab.size(3, 2));
    for (int blocks : sizes) {
      fill(lab, blocks);
    }
    for (int format = 2; format >= 1; format--) {
      for (int blocks : sizes) {
        setFormat(lab, blocks, format);
      }
      for (int i = 1; i < sizes.size(); i++) {
        rows.add(info(lab, format, sizes.get(i - 1), sizes.get(i)));
      }
    }
    return rows;
  }

  /** Makes a full drive, whose blocks have been erased once or twice. The largest takes 3 GiB. */
  private static void fill(Lab lab, int blocks) throws IOException {
    lab.run(
        Lab.womsim(
            "run --scheme plain --blocks %d --warmup 0 --writes %d --image %d.img %s",
            blocks, 50 * blocks, blocks, blocks > 2000 ? "--no-cell-wear" : "--cell-wear"));
  }

  /** Such a drive has nothing that format 1 lacks, so only the version and its checksum differ. */
  private static void setFormat(Lab lab, int blocks, int format) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            lab.file(blocks + ".img"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer header = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
      file.read(header, 0);
      CRC32C crc = new CRC32C();
      crc.update(header.putInt(8, format).slice(0, 252));
      file.write(header.putInt(252, (int) crc.getValue()).rewind(), 0);
    }
  }

  private static Row info(Lab lab, int format, int fewer, int more) throws IOException {
    Samples small = new Samples();
    Samples large = new Samples();
    for (int round = 0; round < lab.size(9, 3); round++) {
      small.add(seconds(lab, "image info " + fewer + ".img", "logical pages"));
      large.add(seconds(lab, "image info " + more + ".img", "logical pages"));
    }
    return Row.quotient(
        Lab.text(
            "`image info` on a full drive of format %d: %,d blocks against %,d",
            format, more, fewer),
        large,
        small,
        " s",
        Target.atMost(1.5, "×"));
  }

  private static double seconds(Lab lab, String arguments, String expected) throws IOException {
    Child.Ended ended = lab.run(Lab.womsim(arguments));
    Comparison.check(ended.out().contains(expected), arguments + " did not print " + expected);
    return ended.seconds();
  }
}
