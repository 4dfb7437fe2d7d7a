package dev.womsim.tools.report;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.Datasheet;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Where a run's results rest on more than the chip's datasheet allows. */
public record DatasheetViolations(Datasheet datasheet, Rules rules) {
  public static final String NEEDS_PROTECTION =
      "A torn rewrite destroys its page under %s, which thus needs power-loss protection.";

  /** What one scheme did with a chip. */
  public record Use(Scheme scheme, DriveCounts drive, boolean reprogrammedBytes, long mostErases) {
    public static Use of(Result result) {
      return new Use(
          result.scheme(),
          result.drive(),
          result.finalState().reprogrammedBytes(),
          result.finalState().mostErases());
    }
  }

  public static DatasheetViolations of(Setup setup) {
    return new DatasheetViolations(setup.datasheet(), setup.size().chip().rules());
  }

  public boolean areMadeBy(Use use) {
    return (reprograms(use) && !ofRewriting().isEmpty())
        || reprogramsNand(use)
        || (packs(use) && !ofPacking().isEmpty())
        || ofPairing().isPresent()
        || outlives(use)
        || datasheet.isOverfilledBy(rules);
  }

  public List<String> sentences(List<Use> uses) {
    String beyond = ", which goes beyond " + datasheet.source() + ".";
    List<String> sentences = new ArrayList<>();
    Text.addIfAny(
        sentences,
        names(uses, this::reprogramsNand),
        "Under %s, bytes that are already programmed are programmed again. That goes beyond NAND datasheets, whose NOP counts programs of a page's erased parts.");
    Predicate<Use> worthTelling = use -> !reprogramsNand(use) || !ofRewriting().isEmpty();
    Text.addIfAny(
        sentences,
        names(uses, worthTelling.and(DatasheetViolations::rewrites)),
        "Rewriting in place (%s) programs a page again" + verdict(ofRewriting(), beyond));
    Text.addIfAny(
        sentences,
        names(uses, worthTelling.and(use -> use.drive().secondWrites() > 0 && !recycles(use))),
        "A second write (%s) programs two pages again" + verdict(ofRewriting(), beyond));
    Text.addIfAny(
        sentences,
        names(uses, worthTelling.and(DatasheetViolations::recycles)),
        "A further pass (%s) programs a block's pages again" + verdict(ofRewriting(), beyond));
    ofPairing()
        .ifPresent(
            liberty ->
                sentences.add(
                    "Every scheme programs a block's low pages before its high ones"
                        + verdict(List.of(liberty), beyond)));
    Text.addIfAny(
        sentences,
        names(uses, this::packs),
        "Packing (%s) programs a page in parts" + verdict(ofPacking(), beyond));
    Text.addIfAny(
        sentences,
        names(uses, this::outlives),
        "Under %s, blocks took over "
            + Text.count(datasheet.rules().endurance(), "erase")
            + beyond);
    if (datasheet.isOverfilledBy(rules)) {
      sentences.add("This chip has " + rules.bitsPerCell() + " bits a cell" + beyond);
    }
    return sentences;
  }

  public static boolean rewrites(Use use) {
    return use.drive().inPlaceWrites() > use.drive().unchangedWrites();
  }

  private String verdict(List<String> liberties, String beyond) {
    return liberties.isEmpty()
        ? ", as " + datasheet.source() + " would allow."
        : ". This chip allows that " + String.join(" and ", liberties) + beyond;
  }

  private static boolean reprograms(Use use) {
    return rewrites(use) || use.drive().secondWrites() > 0 || recycles(use);
  }

  private static boolean recycles(Use use) {
    return use.scheme().passes() != Passes.ONE && use.reprogrammedBytes();
  }

  private Optional<String> ofPairing() {
    return datasheet.orderLibertyOf(rules).filter(liberty -> isPaired());
  }

  private boolean isPaired() {
    return rules.restrictions().pairing() != Pairing.NONE;
  }

  private boolean reprogramsNand(Use use) {
    return use.reprogrammedBytes() && datasheet.isNand();
  }

  private boolean packs(Use use) {
    return use.scheme().packsPages()
        && !use.scheme().buffersWrites()
        && rules.nop() != 1
        && rules.restrictions().unitNop() != 1
        && !(isPaired()
            && (rules.pageOrder() == Rules.PageOrder.ANY || rules.restrictions().passes() > 1));
  }

  private List<String> ofRewriting() {
    return datasheet.libertiesOf(rules);
  }

  /** Packing keeps to the order of pages. */
  private List<String> ofPacking() {
    return datasheet.libertiesOf(rules.withPageOrder(Rules.PageOrder.ASCENDING));
  }

  private boolean outlives(Use use) {
    return datasheet.isOutlivedBy(use.mostErases());
  }

  private static String names(List<Use> uses, Predicate<Use> test) {
    return uses.stream()
        .filter(test)
        .map(use -> use.scheme().name())
        .collect(Collectors.joining(", "));
  }
}
