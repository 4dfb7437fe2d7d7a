package dev.womsim.tools.lifetime;

import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.statistics.Estimate;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * Projects a run's lifetimes on a chip that may age otherwise than the run's own. Each block takes
 * the erases that its errors or its endurance leave it, and each erase is worth the host bytes that
 * were measured.
 *
 * <p>It uses the share of cycles with a reprogram, and the mean wear of each 64 bytes along a page.
 * It assumes codewords of one step, though tags can add a sixteenth to that and helper cells half
 * the parity. Under {@code bch:8/512}, those would cost {@code plain} 0.3% of its cycles and {@code
 * recycle} 2%.
 */
public record Projection(Outcome outcome, Profile chip) {
  /** A code that still wins under this harm counts as winning under any. */
  private static final double MOST_HARM = 64;

  /**
   * Returns nothing for a run that asks for no lifetime: one with no rate of writes, and without
   * both errors and ECC.
   */
  public static Optional<Projection> of(Outcome outcome) {
    Profile chip = outcome.setup().size().chip();
    return Optional.of(new Projection(outcome, chip))
        .filter(any -> Life.goesByErrors(chip) || outcome.setup().phases().bytesADay().isPresent());
  }

  /** Returns the projection under other values of the two unknowns. */
  public Projection with(double wearByContent, double reprogramWear) {
    return new Projection(
        outcome,
        chip.withAgeing(
            chip.ageing().toBuilder()
                .wearByContent(wearByContent)
                .reprogramWear(reprogramWear)
                .build()));
  }

  /** Returns a block's cycles when it wears out, those before the run included. */
  public OptionalDouble cycles(Result result) {
    return erasesLeft(result).stream()
        .map(left -> (double) chip.ageing().cycles() + left)
        .findAny();
  }

  /** Returns the bytes that the host writes from the start of the run until then. */
  public OptionalDouble hostBytes(Result result) {
    return erasesLeft(result).stream()
        .filter(any -> result.chip().erases() > 0)
        .map(
            left ->
                left
                    * outcome.setup().size().goodBlocks()
                    / (double) result.chip().erases()
                    * (double) result.hostBytes())
        .findAny();
  }

  public OptionalDouble days(Result result) {
    OptionalDouble bytes =
        outcome.setup().phases().untilWorn()
            ? OptionalDouble.of((double) result.finalState().hostBytes())
            : hostBytes(result);
    return outcome.setup().phases().bytesADay().stream()
        .flatMap(rate -> bytes.stream().map(all -> all / rate))
        .findAny();
  }

  /** Returns a lifetime over that of {@code plain}. */
  public Optional<Estimate> gain(Result result) {
    return outcome.plain().flatMap(plain -> gainOver(plain, result));
  }

  /** Its interval is that of the erases. */
  public Optional<Estimate> gainOver(Result other, Result result) {
    double theirs = hostBytes(other).orElse(0);
    return result
        .deferralAgainst(other)
        .filter(any -> theirs > 0 && hostBytes(result).isPresent())
        .map(
            deferral ->
                Estimate.within(
                    hostBytes(result).orElseThrow() / theirs,
                    deferral.interval().stream().map(half -> half / deferral.mean()).findAny()));
  }

  /** Returns the control, or the scheme with a code, that lasts longest. */
  public Optional<Result> longestLived(boolean isControl) {
    return outcome.results().stream()
        .filter(
            result -> result.scheme().isControl() == isControl && hostBytes(result).orElse(0) > 0)
        .max(Comparator.comparingDouble(result -> hostBytes(result).orElseThrow()));
  }

  /**
   * Returns the reprogram wear at which a code lasts only as long as the best control: 0 if it
   * never lasts longer, and nothing if no harm would make it so.
   */
  public OptionalDouble breakEven(Result result) {
    Optional<Result> control = longestLived(true);
    if (result.scheme().isControl()
        || control.isEmpty()
        || hostBytes(result).isEmpty()
        || !Life.goesByErrors(chip)) {
      return OptionalDouble.empty();
    }
    double toBeat = hostBytes(control.get()).orElseThrow();
    DoublePredicate wins =
        harm ->
            with(chip.ageing().wearByContent(), harm).hostBytes(result).orElse(Double.MAX_VALUE)
                > toBeat;
    double harm = 0;
    for (double step = MOST_HARM / 2; step > 1e-4; step /= 2) {
      harm += wins.test(harm + step) ? step : 0;
    }
    return wins.test(MOST_HARM) ? OptionalDouble.empty() : OptionalDouble.of(harm);
  }

  private OptionalDouble erasesLeft(Result result) {
    return Life.erasesLeft(chip, result.pattern().programmed(), result.pattern().reprogrammed());
  }
}
