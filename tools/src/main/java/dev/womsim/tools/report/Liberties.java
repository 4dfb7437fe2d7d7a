package dev.womsim.tools.report;

import dev.womsim.device.nand.Rules;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.experiment.Setup;
import java.util.ArrayList;
import java.util.List;

/** Where a run's results rest on more than the chip's datasheet allows. */
record Liberties(Setup setup) {
  boolean areTakenBy(Result result) {
    return (reprograms(result) && !ofRewriting().isEmpty())
        || (packs(result) && !ofPacking().isEmpty())
        || outlives(result)
        || setup.datasheet().isOverfilledBy(rules());
  }

  List<String> sentences(List<Result> results) {
    String beyond = ", which goes beyond " + setup.datasheet().source() + ".";
    List<String> sentences = new ArrayList<>();
    Caveats.addIfAny(
        sentences,
        Caveats.names(results, Liberties::rewrites),
        "Rewriting in place (%s) programs a page again" + verdict(ofRewriting(), beyond));
    Caveats.addIfAny(
        sentences,
        Caveats.names(results, result -> result.drive().secondWrites() > 0),
        "A second write (%s) programs two pages again" + verdict(ofRewriting(), beyond));
    Caveats.addIfAny(
        sentences,
        Caveats.names(results, this::packs),
        "Packing (%s) programs a page in parts" + verdict(ofPacking(), beyond));
    Caveats.addIfAny(
        sentences,
        Caveats.names(results, this::outlives),
        "Under %s, blocks took over "
            + Text.count(setup.datasheet().rules().endurance(), "erase")
            + beyond);
    if (setup.datasheet().isOverfilledBy(rules())) {
      sentences.add("This chip has " + rules().bitsPerCell() + " bits a cell" + beyond);
    }
    return sentences;
  }

  static boolean rewrites(Result result) {
    return result.drive().inPlaceWrites() > result.drive().unchangedWrites();
  }

  private String verdict(List<String> liberties, String beyond) {
    return liberties.isEmpty()
        ? ", as " + setup.datasheet().source() + " would allow."
        : ". This chip allows that " + String.join(" and ", liberties) + beyond;
  }

  private static boolean reprograms(Result result) {
    return rewrites(result) || result.drive().secondWrites() > 0;
  }

  private boolean packs(Result result) {
    return result.scheme().packsPages() && rules().nop() != 1;
  }

  private List<String> ofRewriting() {
    return setup.datasheet().libertiesOf(rules());
  }

  /** Packing keeps to the order of pages. */
  private List<String> ofPacking() {
    return setup.datasheet().libertiesOf(rules().withPageOrder(Rules.PageOrder.ASCENDING));
  }

  private boolean outlives(Result result) {
    return setup.datasheet().isOutlivedBy(result.condition().mostErases());
  }

  private Rules rules() {
    return setup.size().chip().rules();
  }
}
