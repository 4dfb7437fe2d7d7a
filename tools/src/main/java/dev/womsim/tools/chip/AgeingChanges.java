package dev.womsim.tools.chip;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.nand.Profile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The errors and the ECC that a user gives in place of a profile's own, by options or in a file.
 * Null leaves one as it is.
 */
public record AgeingChanges(
    @Nullable ErrorModel errors,
    @Nullable Long cycles,
    @Nullable Double retentionDays,
    @Nullable Double wearByContent,
    @Nullable Double reprogramWear,
    @Nullable Ecc ecc,
    @Nullable Boolean scrambles) {
  public Profile over(Profile base) {
    Ageing own = base.ageing();
    return base.withAgeing(
            own.toBuilder()
                .errors(Objects.requireNonNullElse(errors, own.errors()))
                .cycles(Objects.requireNonNullElse(cycles, own.cycles()))
                .retentionDays(Objects.requireNonNullElse(retentionDays, own.retentionDays()))
                .wearByContent(Objects.requireNonNullElse(wearByContent, own.wearByContent()))
                .reprogramWear(Objects.requireNonNullElse(reprogramWear, own.reprogramWear()))
                .build())
        .withController(
            base.controller()
                .withEcc(Objects.requireNonNullElse(ecc, base.ecc()))
                .withScrambling(
                    Objects.requireNonNullElse(scrambles, base.controller().scrambles())));
  }
}
