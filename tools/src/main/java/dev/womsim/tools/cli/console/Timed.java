package dev.womsim.tools.cli.console;

import java.time.InstantSource;
import picocli.CommandLine.Model.CommandSpec;

/** The top command, which has the clock by which all commands tell the time left. */
public interface Timed {
  InstantSource clock();

  static InstantSource clockOf(CommandSpec command) {
    return ((Timed) command.root().userObject()).clock();
  }
}
