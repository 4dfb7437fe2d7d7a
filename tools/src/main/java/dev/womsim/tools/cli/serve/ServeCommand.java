package dev.womsim.tools.cli.serve;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.Errors;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.PolicyOptions;
import dev.womsim.tools.file.Reason;
import dev.womsim.tools.image.LinearChip;
import dev.womsim.tools.nbd.DriveExport;
import dev.womsim.tools.nbd.Export;
import dev.womsim.tools.nbd.Listener;
import dev.womsim.tools.nbd.RawExport;
import dev.womsim.tools.nbd.Server;
import dev.womsim.tools.report.DriveDescription;
import dev.womsim.tools.report.RawServeReport;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.ServeReport;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim serve}. */
@Command(
    name = "serve",
    description = "Export an image's drive, or its raw chip, over NBD, until SIGINT or SIGTERM.",
    footer = {
      "%nThe server prints its URI and its counters on standard error. It speaks fixed "
          + "newstyle NBD (GO, INFO, LIST, EXPORT_NAME and ABORT), with one export whose name is "
          + "empty, and no TLS or structured replies. It takes read, write, flush, trim and "
          + "write-zeroes, with FUA, at any offset. A trim frees the whole pages in its range, "
          + "which then read as zeros; so does write-zeroes without NO_HOLE. With --raw, "
          + "write-zeroes programs.",
      "%nUp to 128 clients share the drive, one request at a time and each in order, and a "
          + "flush covers them all. One that is silent for 60 s within its handshake or a request"
          + " is dropped. Errors are EINVAL for a read or write over 32 MiB, EIO for a damaged "
          + "page, EPERM if the drive is read-only, and ENOSPC for a write past the end or a full"
          + " host disk. If the recording cannot be written, serving goes on, and the final "
          + "status is 1.",
      "%n--json counts from the server's start: connections, reads, writes, trims, "
          + "writeZeroes, flushes (FUA included), errors, bytesRead, bytesWritten, hostWrites (in"
          + " pages), inPlaceWrites, secondWrites, gcCopies, pageReads, pagePrograms, erases, "
          + "writeAmplification, cellsProgrammed and busySeconds. It also has config, scheme and "
          + "assumptions. With --raw it has raw and config.spare, and no figures of an FTL or "
          + "assumptions."
    })
public final class ServeCommand implements Callable<Integer> {
  private static final int REFRESH_MILLIS = 500;

  /** Off a terminal, the counters get a line in so many refreshes. */
  private static final int REFRESHES_A_LINE = 10;

  /** NBD has no way to give a hint, so all writes have the same. */
  private static final int NBD_HINTS = 1;

  private static final int WIDTH = 79;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "IMG",
      description = "An image, with a drive from 'womsim image format' unless --raw is given.")
  private Path image = Path.of("");

  @Option(
      names = "--record",
      paramLabel = "FILE",
      order = 5,
      description =
          "Save all writes and trims with their contents, for 'womsim run FILE'. To replace an earlier recording, add --force.")
  private @Nullable Path record;

  @Option(
      names = "--read-only",
      order = 7,
      description = "Refuse writes, and leave the image untouched.")
  private boolean readOnly;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 30,
      description = "Seed of a random collector, such as d-choices (default: 1).")
  private long seed = 1;

  @Mixin private final ListenOptions listenOptions = new ListenOptions();
  @Mixin private final RawOptions rawOptions = new RawOptions();
  @Mixin private final CellWearSwitch cellWear = new CellWearSwitch();
  @Mixin private final PolicyOptions policyOptions = new PolicyOptions();
  @Mixin private final Output output = new Output();

  private final CountDownLatch stop = new CountDownLatch(1);

  /** A signal starts the JVM's shutdown, which a hook holds up until the report is out. */
  @Override
  public Integer call() throws IOException {
    Optional<String> exposure = listenOptions.check();
    rawOptions.check(spec.commandLine().getParseResult(), readOnly);
    DriveConfig config = policyOptions.config(seed, NBD_HINTS);
    List<Path> files = Stream.concat(Stream.of(image), listenOptions.files()).toList();
    output.check(Stream.concat(files.stream(), Stream.ofNullable(record)).toList());
    if (record != null) {
      Given.require(!record.equals(Binary.STANDARD), "--record", record, "the name of a file");
      output.claim("--record", record, OutputKind.RECORDING, files);
      Given.require(
          !Files.exists(record) || Files.isRegularFile(record),
          "--record",
          record,
          "a regular file");
    }
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              stop.countDown();
              Runtime.getRuntime().halt(status.join());
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      status.complete(
          output.print(rawOptions.isRaw() ? serveChip(exposure) : serveDrive(config, exposure)));
    } catch (IOException | InterruptedException | RuntimeException e) {
      status.complete(Errors.report(spec.commandLine(), e));
    } finally {
      status.complete(Errors.CHECK_FAILED);
      if (stop.getCount() > 0) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
    return status.join();
  }

  private Report serveChip(Optional<String> exposure) throws IOException, InterruptedException {
    if (!readOnly && !output.isForced()) {
      LinearChip.requireNoDrive(image);
    }
    try (Chip chip = readOnly ? Chips.openReadOnly(image) : Chips.open(image)) {
      cellWear.check(chip, readOnly, output.isForced());
      LinearChip flash = new LinearChip(chip, rawOptions.hasSpare());
      Export export = new RawExport(flash, this::say);
      try (Listener listener = listenOptions.listen()) {
        prepare(chip, exposure);
        rawOptions.armPowerCut(chip);
        serve(
            listener,
            export,
            "of raw flash, in pages of "
                + flash.pageBytes()
                + " B and blocks of "
                + flash.blockBytes()
                + " B,");
      } finally {
        export.end();
      }
      return new RawServeReport(
          chip.profile(), rawOptions.hasSpare(), chip.cellWear().isCounting(), export.activity());
    }
  }

  private Report serveDrive(DriveConfig config, Optional<String> exposure)
      throws IOException, InterruptedException {
    try (Chip chip = readOnly ? Chips.openReadOnly(image) : Chips.open(image)) {
      DriveLabel label =
          Drive.labelOf(chip)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          image
                              + " holds no drive: run 'womsim image format' on it first, or give --raw"));
      Scheme scheme = Schemes.named(label.scheme());
      cellWear.check(chip, readOnly, output.isForced());
      DriveExport export =
          new DriveExport(
              chip, () -> Drive.open(chip, name -> scheme, config), readOnly, this::warn);
      Optional<IOException> lost;
      try (Listener listener = listenOptions.listen()) {
        if (record != null) {
          export.recordTo(begin(record, chip));
        }
        prepare(chip, exposure);
        DriveDescription.hintWarning(config, NBD_HINTS).ifPresent(this::warn);
        serve(listener, export, "under " + scheme.name());
      } finally {
        lost = export.end();
      }
      return new ServeReport(
          chip.profile(),
          scheme,
          config,
          chip.cellWear().isCounting(),
          export.activity(),
          lost.map(
              e ->
                  "the recording "
                      + record
                      + " is cut short ("
                      + Reason.of(e)
                      + "): make room, and record again"));
    }
  }

  /** Comes only once it listens, so that a server that cannot start loses no counts. */
  private void prepare(Chip chip, Optional<String> exposure) {
    cellWear.turn(chip).ifPresent(this::say);
    exposure.ifPresent(this::warn);
    if (!readOnly && chip.formatVersion() == 1) {
      warn(
          "an image of format 1 may lose flushed writes if the host crashes: run 'womsim image upgrade' on it");
    }
  }

  private void serve(Listener listener, Export export, String what)
      throws IOException, InterruptedException {
    Server server = Server.start(listener, export, Server.PATIENCE);
    try (server) {
      say(
          "serving "
              + Text.bytes(export.size())
              + (export.isReadOnly() ? ", read-only, " : " ")
              + what
              + " at "
              + listener.uri());
      showCountersUntilStopped(export);
    }
  }

  /** A recording is written in place, so that a killed server leaves what it had taken. */
  private static Recording begin(Path file, Chip chip) throws IOException {
    try {
      return new Recording(Files.newOutputStream(file), chip.geometry().pageSize());
    } catch (IOException e) {
      throw Reason.cannotWrite(file.toString(), e);
    }
  }

  private void showCountersUntilStopped(Export export) throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    boolean terminal = TerminalProgress.isTerminal();
    String shown = ServeReport.brief(export.activity());
    for (int refresh = 1; !stop.await(REFRESH_MILLIS, TimeUnit.MILLISECONDS); refresh++) {
      String line = ServeReport.brief(export.activity());
      if (terminal) {
        err.printf("\r%-" + WIDTH + "s\r", line);
        err.flush();
      } else if (refresh % REFRESHES_A_LINE == 0 && !line.equals(shown)) {
        say(line);
        shown = line;
      }
    }
    err.print(terminal ? "\r" + " ".repeat(WIDTH) + "\r" : "");
    err.flush();
  }

  private void warn(String warning) {
    say("warning: " + warning);
  }

  private void say(String line) {
    spec.commandLine().getErr().println(Text.oneLine(line));
    spec.commandLine().getErr().flush();
  }
}
