package dev.womsim.tools.cli.console;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The version of the jar, as {@code --version} and the pages give it. */
public final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    String version = Version.class.getPackage().getImplementationVersion();
    return new String[] {"womsim " + Objects.requireNonNullElse(version, "(unpackaged)")};
  }
}
