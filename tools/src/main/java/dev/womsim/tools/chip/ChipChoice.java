package dev.womsim.tools.chip;

import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * The chip that a user names.
 *
 * @param fixesPageSize whether it has a page size of its own, which a trace's does not replace
 * @param fixesBlocks whether a user has given its blocks, which a run then does not choose
 * @param fixesEndurance whether a user has given that, which errors then do not replace
 */
public record ChipChoice(
    Profile profile,
    Datasheet datasheet,
    boolean fixesPageSize,
    boolean fixesBlocks,
    boolean fixesEndurance) {

  public static final String DEFAULT = "ideal";

  /** Takes the name of a built-in profile, or else of a TOML file. */
  public static ChipChoice named(String name) throws IOException {
    Optional<Path> file = fileOf(name);
    return file.isPresent() ? ChipFile.read(file.get()) : builtIn(name);
  }

  /** Takes a profile as it is. */
  static ChipChoice of(Profile profile) {
    return new ChipChoice(
        profile,
        Datasheet.standingFor(profile),
        true,
        true,
        profile.rules().endurance() != Rules.UNLIMITED);
  }

  /** Returns the file that a name stands for, if it does. */
  public static Optional<Path> fileOf(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);

    boolean looksLikeFile = lowerCase.endsWith(".toml") || name.contains("/");
    return !isBuiltIn(name) && (looksLikeFile || Files.isRegularFile(Path.of(name)))
        ? Optional.of(Path.of(name))
        : Optional.empty();
  }

  public static boolean isBuiltIn(String name) {
    return Profile.builtIn().stream()
        .anyMatch(one -> one.name().equals(name.toLowerCase(Locale.ROOT)));
  }

  static ChipChoice builtIn(String name) {
    Profile profile = Profile.named(name.toLowerCase(Locale.ROOT));
    return new ChipChoice(
        profile, Datasheet.of(profile), !profile.name().equals(DEFAULT), false, false);
  }

  /**
   * Returns the spare bytes for pages of some size: the chip's own, or else a 32nd of a page, as on
   * SLC parts, but with room for a tag.
   */
  public int spareSizeFor(int pageSize) {
    Geometry own = profile.geometry();
    return pageSize == own.pageSize() || own.spareSize() == 0
        ? own.spareSize()
        : Math.max(64, pageSize / 32);
  }

  public ChipChoice with(Profile other) {
    return new ChipChoice(other, datasheet, fixesPageSize, fixesBlocks, fixesEndurance);
  }
}
