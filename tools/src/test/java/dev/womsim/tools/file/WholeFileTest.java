package dev.womsim.tools.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;

  @Test
  void failureLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    assertThatThrownBy(
            () ->
                WholeFile.print(
                    file,
                    out -> {
                      out.write("new".repeat(100_000));
                      throw new IOException("the source is damaged");
                    }))
        .hasMessage("the source is damaged");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void linkAndPermissionsStay() throws IOException {
    Path file = folder.resolve("file");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
    WholeFile.print(link, out -> out.write("first"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    WholeFile.print(link, out -> out.write("second"));

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("second");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void failureNamesTheFileAndNotItsTemporary() {
    Path lost = folder.resolve("gone/file");
    assertThatThrownBy(() -> WholeFile.write(lost, new byte[1]))
        .hasMessageStartingWith("cannot write " + lost + " (there is no such file or folder)");
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs /dev/full");
    assertThatThrownBy(() -> WholeFile.write(full, new byte[1]))
        .hasMessageStartingWith("cannot write /dev/full (");
  }
}
