package dev.womsim.tools.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Fills the archive's folder {@code share}. */
public final class Manual {
  private Manual() {}

  /** Takes the class of the top command, the folder and the version. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    CommandLine top = new CommandLine(Class.forName(arguments[0]));
    Path share = Path.of(arguments[1]);
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(
        completions.resolve(top.getCommandName()), AutoComplete.bash(top.getCommandName(), top));
    writePages(
        top.getCommandSpec(), Files.createDirectories(share.resolve("man/man1")), arguments[2]);
  }

  private static void writePages(CommandSpec command, Path folder, String version)
      throws IOException {
    ManPage page = new ManPage(command);
    Files.writeString(folder.resolve(page.name() + ".1"), page.toRoff(version));
    for (ManPage child : page.children()) {
      writePages(child.command(), folder, version);
    }
  }
}
