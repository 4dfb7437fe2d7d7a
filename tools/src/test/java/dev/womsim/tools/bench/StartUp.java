package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.List;

/** Commands that should answer at once. The launcher's look for changed sources is included. */
final class StartUp implements Comparison {
  @Override
  public List<Row> measure(Lab lab) throws IOException {
    lab.run(
        Lab.womsim("run --scheme plain --blocks 1024 --warmup 0 --writes 50000 --image used.img"));
    Samples help = new Samples();
    Samples info = new Samples();
    for (int round = 0; round < lab.size(9, 3); round++) {
      help.add(seconds(lab, "--help", "Usage"));
      info.add(seconds(lab, "image info used.img", "erases"));
    }
    return List.of(
        Row.alone("`womsim --help`", help, " s", Target.atMost(0.5, " s")),
        Row.alone(
            "`image info` on a full drive of 1,024 blocks", info, " s", Target.atMost(1, " s")));
  }

  private static double seconds(Lab lab, String arguments, String expected) throws IOException {
    Child.Ended ended = lab.run(Lab.womsim(arguments));
    Comparison.check(ended.out().contains(expected), arguments + " did not print " + expected);
    return ended.seconds();
  }
}
