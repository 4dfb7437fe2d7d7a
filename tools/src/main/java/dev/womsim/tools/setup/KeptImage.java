package dev.womsim.tools.setup;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The image that a run leaves behind.
 *
 * @param scheme the name of the scheme whose chip it is
 * @param replace whether it may take the place of a file
 */
public record KeptImage(Path file, String scheme, boolean replace) {
  public Chip create(Profile profile) throws IOException {
    return replace ? Chips.replace(file, profile) : Chips.create(file, profile);
  }
}
