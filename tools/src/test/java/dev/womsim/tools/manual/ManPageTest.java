package dev.womsim.tools.manual;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class ManPageTest {
  @Test
  void notesBelowTheOptionsOfTheHelpBecomeParagraphs() {
    CommandSpec command = CommandSpec.create().name("try");
    assertThat(new ManPage(command).toRoff("1")).doesNotContain("NOTES");

    command.usageMessage().footer("%nUp to 1%%.", "%n--json gives all.");

    assertThat(new ManPage(command).toRoff("1"))
        .contains(".SH NOTES\n.PP\nUp to 1%.\n.PP\n\\-\\-json gives all.\n.SH ");
  }
}
