package dev.womsim.tools.release;

import dev.womsim.device.nand.Chip;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.registers.Registers;
import dev.womsim.womcodes.Codes;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void programWrittenAgainstTheReleaseStillCompilesAndLinks() throws Exception {
    ExportedApi.of(
            getClass().getClassLoader(),
            moduleOf(Chip.class),
            moduleOf(Codes.class),
            moduleOf(Registers.class),
            moduleOf(FlashFileSystems.class))
        .assertKeep("api.txt");
  }

  private static Path moduleOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
