package dev.womsim.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.registers.object.Handle;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCutTest {
  private static final int PAGE = 128;

  @Tag("slow")
  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @CsvSource({
    "plain, mlc, 14",
    "delta, ideal, 16",
    "lz4+pack, slc, 14",
    "lz4+buffer, mlc, 20",
    "reuse, ideal, 16",
    "lz4+rs, ideal, 15",
    "wom:rs, slc-rewrite, 27",
    "auto, slc-rewrite, 13"
  })
  void everyCutLeavesAllThatWasForcedAndWholeOperationsAfterIt(
      String scheme, String chip, int blocks) {
    Profile profile = Profile.named(chip).withGeometry(new Geometry(blocks, 4, PAGE, 64));
    Scheme named = Schemes.named(scheme);
    PowerCuts.Coverage coverage = PowerCuts.test(profile, () -> new Session(named));
    assertThat(coverage.operations()).isGreaterThan(30);
    assertThat(coverage.recoveryCuts()).isPositive();
  }

  @Test
  void noCutOfAMountLosesAnEarlierOneFromTheCount() {
    Profile profile = Profile.ideal(new Geometry(32, 1, 64, 32));
    for (Tear tear : Tear.values()) {
      int operation = 1;
      while (PowerCuts.replay(profile, new Mounting(), new PowerCuts.Cut(operation, tear)) > 0) {
        operation++;
      }
      assertThat(operation)
          .as("three mounts, and a renewal's header, retiring and erase")
          .isGreaterThan(6);
    }
  }

  @Test
  void cutStopsTheFileSystemUntilItIsMountedAnew() throws IOException {
    Chip chip = Fixtures.chip(8);
    FileSystem system = Fixtures.format(chip);
    Path kept = Files.writeString(system.getPath("kept"), "kept");
    chip.injector().cutPowerAt(1, Tear.PREFIX);

    assertThatThrownBy(() -> Files.delete(kept)).hasCauseInstanceOf(PowerCutException.class);
    chip.injector().restorePower();
    assertThatThrownBy(() -> Files.size(kept)).hasMessageContaining("must be mounted anew");
    assertThat(Fixtures.contents(FlashFileSystems.mount(chip))).isEqualTo(Map.of("kept", "kept"));
  }

  /** Mounts across the count at which the register has used up its block of 512 cells. */
  private static final class Mounting implements Scenario {
    private long begun = 366;
    private long finished = begun;

    @Override
    public void prepare(Chip chip) throws IOException {
      Fixtures.format(chip).close();
      Handle counter = Fixtures.counter(chip, 30);
      LongStream.range(1, begun).forEach(mount -> counter.write(1));
    }

    @Override
    public void run(Chip chip) throws IOException {
      for (int i = 0; i < 3; i++) {
        recover(chip);
      }
    }

    @Override
    public void recover(Chip chip) throws IOException {
      begun++;
      FlashFileSystems.mount(chip).close();
      finished++;
    }

    @Override
    public void check(Chip chip) throws IOException {
      try (FileSystem system = Fixtures.readOnly(chip)) {
        assertThat((Long) Fixtures.store(system).getAttribute("womsim:mounts"))
            .isBetween(finished, begun);
      }
    }
  }

  /** Each kind of operation, beside a map that says what it must come to. */
  private static final class Session implements Scenario {
    private final Scheme scheme;
    private final SortedMap<String, String> model = new TreeMap<>();

    /** The states since the last force, the one that is being made included. */
    private final List<Map<String, String>> allowed = new ArrayList<>();

    private FileSystem system;

    /** Whether a write within one page of the file is under way, which may then be lost. */
    private boolean overwriting;

    Session(Scheme scheme) {
      this.scheme = scheme;
    }

    @Override
    public void prepare(Chip chip) throws IOException {
      system =
          FlashFileSystems.format(
              chip, scheme, Map.of("logicalPages", 44, "clock", Fixtures.STOPPED));
      model.put("old", Fixtures.text(Fixtures.bytes(0, 200)));
      Files.write(system.getPath("old"), Fixtures.bytes(0, 200));
      if (scheme.buffersWrites()) {
        system.close();
        system = mount(chip);
      }
      forced();
    }

    @Override
    public void run(Chip chip) throws IOException {
      expect(() -> model.put("d/", ""));
      Files.createDirectory(system.getPath("d"));
      returned();
      expect(() -> model.put("d/f", ""));
      try (FileChannel file = FileChannel.open(system.getPath("d/f"), CREATE, WRITE)) {
        write(file, 0, 150);
        write(file, 150, 20);
        write(file, 10, 30);
        write(file, 100, 100);
        file.force(false);
        forced();
        expect(() -> model.put("d/f", model.get("d/f").substring(0, 140)));
        file.truncate(140);
        write(file, 400, 10);
        write(file, 300, 10);
        write(file, 410, 5);
        write(file, 20, 5);
      }
      returned();
      expect(() -> model.put("copy", model.get("old")));
      Files.copy(system.getPath("old"), system.getPath("copy"));
      returned();
      expect(() -> model.put("old", model.remove("d/f")));
      Files.move(system.getPath("d/f"), system.getPath("old"), ATOMIC_MOVE);
      returned();
      expect(() -> model.remove("copy"));
      Files.delete(system.getPath("copy"));
      returned();
      system.close();
    }

    @Override
    public void recover(Chip chip) throws IOException {
      mount(chip).close();
    }

    @Override
    public void check(Chip chip) throws IOException {
      Map<String, String> found;
      try (FileSystem again = mount(chip)) {
        if (overwriting && !scheme.survivesTornProgram()) {
          Files.delete(again.getPath("d/f"));
          allowed.replaceAll(state -> without("d/f", state));
        }
        found = Fixtures.contents(again);
        assertThat(allowed).contains(found);
        Files.writeString(again.getPath("later"), "later");
      }
      found.put("later", "later");
      try (FileSystem again = mount(chip)) {
        assertThat(Fixtures.contents(again)).isEqualTo(found);
      }
    }

    private FileSystem mount(Chip chip) throws IOException {
      return FlashFileSystems.mount(chip, Map.of("scheme", scheme, "clock", Fixtures.STOPPED));
    }

    private void write(FileChannel file, int position, int length) throws IOException {
      byte[] bytes = Fixtures.bytes(position, length);
      overwriting =
          position + length <= model.get("d/f").length()
              && position / PAGE == (position + length - 1) / PAGE;
      StringBuilder contents = new StringBuilder(model.get("d/f"));
      contents.setLength(Math.max(contents.length(), position + length));
      contents.replace(position, position + length, Fixtures.text(bytes));
      expect(() -> model.put("d/f", contents.toString()));
      file.write(ByteBuffer.wrap(bytes), position);
      overwriting = false;
    }

    private static Map<String, String> without(String name, Map<String, String> state) {
      Map<String, String> rest = new TreeMap<>(state);
      rest.remove(name);
      return rest;
    }

    private void expect(Runnable change) {
      change.run();
      allowed.add(Map.copyOf(model));
    }

    /** Only a write buffer can lose an operation that has returned. */
    private void returned() {
      if (!scheme.buffersWrites()) {
        forced();
      }
    }

    private void forced() {
      allowed.clear();
      expect(() -> {});
    }
  }
}
