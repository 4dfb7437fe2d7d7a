package dev.womsim.tools.cli.run;

import dev.womsim.tools.experiment.Experiment;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Progress;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Replay;
import java.io.IOException;

/** An experiment whose figures count only if its input files are the same at its end. */
final class WatchedExperiment {
  private WatchedExperiment() {}

  /** A change is also the true cause of any other failure, such as that of a mapped file. */
  static Outcome run(Setup setup, Progress progress) throws IOException {
    try {
      return Experiment.run(setup, progress);
    } finally {
      if (setup.workload() instanceof Replay replay) {
        replay.summary().trace().requireUnchanged();
      }
      setup.data().requireUnchanged();
    }
  }
}
