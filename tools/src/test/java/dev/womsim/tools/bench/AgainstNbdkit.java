package dev.womsim.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** fio's random writes to {@code womsim serve}, and to nbdkit's memory plugin of the same size. */
final class AgainstNbdkit implements Comparison {
  private static final long SIZE = (long) UniformTrace.LOGICAL_PAGES * UniformTrace.PAGE_SIZE;
  private static final String OURS = "womsim.sock";
  private static final String THEIRS = "nbdkit.sock";

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    lab.note("%s and %s.", lab.versionOf("fio"), lab.versionOf("nbdkit"));
    lab.run(Lab.womsim("image create disk.img --blocks %d", UniformTrace.BLOCKS));
    lab.run(Lab.womsim("image format disk.img --scheme plain --op 0.28"));
    Samples ours = new Samples();
    Samples theirs = new Samples();
    try (Child womsim =
            lab.start(Lab.womsim("serve disk.img --unix %s --no-cell-wear --json -", OURS));
        Child nbdkit =
            lab.start(Lab.command("nbdkit", "--foreground --unix %s memory %d", THEIRS, SIZE))) {
      fill(lab, womsim, OURS);
      fill(lab, nbdkit, THEIRS);
      for (int round = 0; round < lab.rounds(); round++) {
        ours.add(writeAtRandom(lab, OURS));
        theirs.add(writeAtRandom(lab, THEIRS));
      }
      JsonNode served = womsim.stop().json();
      Comparison.check(served.required("errors").asLong() == 0, "womsim refused some requests");
      Comparison.check(!served.requiredAt("/config/cellWear").asBoolean(), "cell wear was on");
      Comparison.check(served.required("gcCopies").asLong() > 0, "the drive never collected");
      lab.note(
          "The drive was filled and took %,d writes in all, with %.2f page programs for each.",
          served.required("hostWrites").asLong(), served.required("writeAmplification").asDouble());
    }
    return List.of(
        Row.quotient(
            "NBD, 4 KiB random writes at depth 16, `plain` without cell wear: rate against nbdkit",
            ours.times(1e-3),
            theirs.times(1e-3),
            " k/s",
            Target.atLeast(0.8, "×")));
  }

  /** Writes all pages, and then twice as many at random, after which collection is steady. */
  private static void fill(Lab lab, Child server, String socket) throws IOException {
    while (!Files.exists(lab.file(socket))) {
      if (!server.isAlive()) {
        throw new IllegalStateException("a server ended early: " + server.await().err());
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
    fio(lab, socket, "--rw=write");
    fio(lab, socket, "--rw=randwrite --io_size=" + 2 * SIZE);
  }

  private static double writeAtRandom(Lab lab, String socket) throws IOException {
    return fio(
        lab, socket, "--rw=randwrite --time_based --ramp_time=1 --runtime=" + lab.size(6, 2));
  }

  /**
   * Returns the writes a second. Left to itself, fio would write each page once in a pass, and in
   * the same order in each run, which is easier on a collector than uniform writes are.
   */
  private static double fio(Lab lab, String socket, String job) throws IOException {
    lab.run(
        Lab.command(
            "fio",
            "--name=nbd --ioengine=nbd --uri=nbd+unix:///?socket=%s --bs=4k --iodepth=16"
                + " --norandommap --randrepeat=0 %s --output-format=json --output=fio.json",
            socket,
            job));
    String report = Files.readString(lab.file("fio.json"));
    // Its engine puts a line of its own before the JSON.
    JsonNode done =
        new ObjectMapper().readTree(report.substring(report.indexOf('{'))).requiredAt("/jobs/0");
    Comparison.check(done.required("error").asInt() == 0, "fio met an error on " + socket);
    return done.requiredAt("/write/iops").asDouble();
  }
}
