package dev.womsim.tools.cli.image;

import static dev.womsim.tools.cli.Packaged.JAR;
import static dev.womsim.tools.cli.Packaged.JAVA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import dev.womsim.womcodes.Schemes;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes a second process, or a disk of its own. */
@Tag("slow")
class ImageProcessIT {
  private static final int PAGE = 1024;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "plain, mlc --bits-per-cell 1, 34",
    "lz4+append, slc-rewrite, 33",
    "lz4+rs, ideal, 17",
    "wom:rs, ideal, 16"
  })
  void killsAtRandomMomentsLeaveAWholeImageWithAllFlushedData(
      String scheme, String chipName, int kills) throws Exception {
    Path image = formatted(scheme, chipName);
    Random random = new Random(1);
    byte[] model = new byte[100 * PAGE];
    int done = 0;
    for (int kill = 0; kill < kills; kill++) {
      Process writer = startWriter(image, done, kill % 2 == 0);
      int flushed;
      try (BufferedReader out = writer.inputReader()) {
        flushed = Integer.parseInt(out.readLine());
        TimeUnit.MICROSECONDS.sleep(random.nextInt(40_000));
        // The handle leaves the pipe open, so that the last lines can be read.
        writer.toHandle().destroyForcibly();
        flushed = out.lines().mapToInt(Integer::parseInt).max().orElse(flushed);
      } finally {
        writer.destroyForcibly().waitFor();
      }

      assertThat(Cli.json("image check @", image).get("ok").asBoolean()).isTrue();
      try (Chip chip = Chips.openReadOnly(image)) {
        byte[] found = NumberedWrites.contentsOf(Drive.open(chip, Schemes::named));
        while (done < flushed || !Arrays.equals(found, model)) {
          assertThat(done).as("the drive is as some write left it").isLessThan(flushed + 301);
          NumberedWrites.apply(done++, model, PAGE);
        }
        assertThat(chip.cellWear().summary().mean() * (double) chip.geometry().cells())
            .as("no cycle is counted twice, or lost")
            .isEqualTo((double) chip.counts().cellsProgrammed(), within(0.01));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void secondProcessIsToldThatTheImageIsInUse(boolean withFlags) throws Exception {
    Path image = formatted("plain", "ideal");
    Process writer = startWriter(image, 0, withFlags);
    try (BufferedReader out = writer.inputReader()) {
      assertThat(out.readLine()).isEqualTo("1");
      for (String command : List.of("erase @ --block 0", "check @", "create @ --force")) {
        Cli.assertRefused(Cli.womsim("image " + command, image), "in use by another process");
      }
    } finally {
      writer.destroyForcibly().waitFor();
    }
    Cli.json("image erase @ --block 0", image);
  }

  /** The lock is the process's, so the closing of an earlier opening must be over by then. */
  @Test
  void imageThatIsOpenedRightAfterClosingKeepsItsLock() throws Exception {
    Path locks = Path.of("/proc/locks");
    assumeTrue(Files.exists(locks), "needs /proc/locks");
    Path image = formatted("plain", "ideal");
    for (int round = 0; round < 30; round++) {
      Chips.open(image).close();
      try (Chip chip = Chips.open(image)) {
        chip.sync();
        assertThat(Files.readString(locks))
            .contains(":" + Files.getAttribute(image, "unix:ino") + " ");
      }
    }
  }

  /** Where Unsafe is denied, the JDK maps the image. */
  @ParameterizedTest
  @ValueSource(strings = {"allow", "deny"})
  void fullDiskGivesAnErrorAndLeavesAWholeImage(String unsafe) throws Exception {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    String unshare = Outside.program("unshare");
    String mount = "mount -t tmpfs -o size=2m none \"$0\" && cd \"$0\"";
    assumeTrue(
        Outside.run(folder, unshare, "-rm", "sh", "-c", mount, disk).status() == 0,
        "needs to mount a tmpfs");

    Ended ended =
        Outside.run(
            folder,
            unshare,
            "-rm",
            "sh",
            "-c",
            mount
                + "; \"$@\" run --scheme plain --image a.img; echo $?"
                + "; \"$@\" image erase a.img --block 99; echo $?"
                + "; \"$@\" image check a.img; echo $?; ls -A",
            disk,
            JAVA,
            "-Dsun.misc.unsafe.memory.access=" + unsafe,
            "-jar",
            JAR);

    assertThat(ended.err().lines().filter(line -> !line.startsWith("WARNING")))
        .hasSize(2)
        .allMatch(line -> line.startsWith("womsim: cannot write a.img (No space left"));
    assertThat(ended.out()).startsWith("2\n2\n").contains("all readable").endsWith("\n0\na.img\n");
  }

  @Test
  void imageOf64GibibytesTakesUnderAHundredthOfThat() throws Exception {
    Path image = folder.resolve("large.img");
    Cli.json("image create @ --blocks 262144 --bad-blocks 500", image);
    Cli.json("image erase @ --block 0", image);

    String used = Outside.run(folder, Outside.program("du"), "-k", image).out();

    assertThat(Files.size(image)).isGreaterThan(64L << 30);
    assertThat(Long.parseLong(used.split("\\s", -1)[0])).isLessThan((64L << 20) / 100);
  }

  @Test
  void rawBytesPassThroughPipes() throws Exception {
    Path image = formatted("plain", "ideal");
    String pipes =
        "printf hello | \"$@\" image load \"$0\" - --block 2 >&2"
            + " && \"$@\" image dump \"$0\" - --block 2 --length 5";
    assertThat(
            Outside.run(folder, Outside.program("sh"), "-c", pipes, image, JAVA, "-jar", JAR).out())
        .isEqualTo("hello");
  }

  private Path formatted(String scheme, String chip) {
    Path image = folder.resolve("chip.img");
    Cli.json(
        "image create @ --blocks 24 --pages-per-block 8 --page-size 1024 --endurance 0 --chip "
            + chip,
        image);
    Cli.json("image format @ --logical-pages 100 --scheme " + scheme, image);
    return image;
  }

  private static Process startWriter(Path image, int first, boolean withFlags) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    Stream.of("sun.nio.ch", "java.lang", "java.lang.reflect", "jdk.internal.ref")
        .filter(name -> withFlags)
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    String classes = JAR + File.pathSeparator + Path.of(JAR).resolveSibling("test-classes");
    Collections.addAll(
        command, "-cp", classes, NumberedWrites.class.getName(), image.toString(), "" + first);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }
}
