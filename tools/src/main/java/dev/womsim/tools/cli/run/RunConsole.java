package dev.womsim.tools.cli.run;

import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Listener;
import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.cli.console.Notes;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.RunSettings;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;

/** Shows a run on standard error: a bar on a terminal, and warnings and long waits anywhere. */
final class RunConsole implements Listener, AutoCloseable {
  private final CommandSpec command;
  private final Experiment experiment;
  private final Consumer<String> warnings;
  private final Progress bar;
  private boolean isShown;
  private long shown;

  RunConsole(CommandSpec command, Experiment experiment, Consumer<String> warnings) {
    this.command = command;
    this.experiment = experiment;
    this.warnings = warnings;
    this.bar = TerminalProgress.ifTerminal(command.commandLine().getErr());
  }

  @Override
  public void progress(Status status) {
    if (!isShown || status.done() == 0) {
      bar.begin(status.phase(), status.total());
      isShown = true;
      shown = 0;
    }
    bar.advance(status.done() - shown);
    shown = status.done();
  }

  @Override
  public void warning(String warning) {
    close();
    warnings.accept(Flags.respell(warning));
  }

  @Override
  public void longRun(LongRun notice) {
    close();
    Notes.longWait(command, notice.message(), notice.quicker().map(this::changesTo));
  }

  /** Wipes the bar, until the next progress. */
  @Override
  public void close() {
    bar.end();
    isShown = false;
  }

  private Pins changesTo(Experiment other) {
    Map<String, String> before = experiment.settings();
    Map<String, String> after = other.settings();
    Pins pins = new Pins();
    before.keySet().stream()
        .filter(name -> !after.containsKey(name))
        .forEach(name -> pins.dropping("--" + name));
    after.forEach(
        (name, value) -> {
          if (value.equals(before.get(name))) {
            return;
          }
          if (Settings.find(RunSettings.ALL, name).orElseThrow().isSwitch()) {
            pins.toggle("--" + name, Boolean.parseBoolean(value));
          } else {
            pins.value("--" + name, value);
          }
        });
    return pins;
  }
}
