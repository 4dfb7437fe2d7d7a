package dev.womsim.tools.report;

import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.experiment.Setup;
import java.util.ArrayList;
import java.util.List;

/** Where a run's results rest on more than the chip's datasheet allows. */
record Liberties(Setup setup) {
  boolean areTakenBy(Result result) {
    return (rewrites(result) && !ofRewriting().isEmpty()) || outlives(result);
  }

  List<String> sentences(List<Result> results) {
    List<String> sentences = new ArrayList<>();
    String source = setup.datasheet().source();
    String rewriting = Caveats.names(results, Liberties::rewrites);
    if (!rewriting.isEmpty()) {
      sentences.add(
          "Rewriting in place ("
              + rewriting
              + ") programs a page again"
              + (ofRewriting().isEmpty()
                  ? ", within the limits of " + source + "."
                  : ". This chip allows that "
                      + String.join(" and ", ofRewriting())
                      + ", which goes beyond "
                      + source
                      + "."));
    }
    String outliving = Caveats.names(results, this::outlives);
    if (!outliving.isEmpty()) {
      sentences.add(
          "Under "
              + outliving
              + ", blocks took over "
              + Text.count(setup.datasheet().rules().endurance(), "erase")
              + ", which goes beyond "
              + source
              + ".");
    }
    return sentences;
  }

  static boolean rewrites(Result result) {
    return result.drive().inPlaceWrites() > result.drive().unchangedWrites();
  }

  private List<String> ofRewriting() {
    return setup.datasheet().libertiesOf(setup.size().chip().rules());
  }

  private boolean outlives(Result result) {
    return setup.datasheet().isOutlivedBy(result.condition().mostErases());
  }
}
