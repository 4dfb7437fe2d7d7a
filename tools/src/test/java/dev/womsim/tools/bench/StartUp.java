package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.List;

/** Commands that should answer at once. The launcher's look for changed sources is included. */
final class StartUp implements Comparison {
  @Override
  public List<Row> measure(Lab lab) throws IOException {
    return List.of(
        Row.alone(
            "`womsim --help`", seconds(lab, "--help", "Usage"), " s", Target.atMost(0.5, " s")),
        info(lab, 128),
        info(lab, 1024));
  }

  /** The image is a full drive with cell wear, whose blocks have been erased once or twice. */
  private static Row info(Lab lab, int blocks) throws IOException {
    String image = "used-" + blocks + ".img";
    lab.run(
        Lab.womsim(
            "run --scheme plain --blocks %d --warmup 0 --writes %d --image %s",
            blocks, 50 * blocks, image));
    return Row.alone(
        Lab.text("`image info` on a full drive of %,d blocks", blocks),
        seconds(lab, "image info " + image, "erases"),
        " s",
        Target.atMost(1, " s"));
  }

  private static Samples seconds(Lab lab, String arguments, String expected) throws IOException {
    Samples seconds = new Samples();
    for (int round = 0; round < lab.size(9, 3); round++) {
      Child.Ended ended = lab.run(Lab.womsim(arguments));
      Comparison.check(ended.out().contains(expected), arguments + " did not print " + expected);
      seconds.add(ended.seconds());
    }
    return seconds;
  }
}
