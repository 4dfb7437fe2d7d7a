import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Results;
import java.nio.file.Path;

public class Compare {
  public static void main(String[] args) throws Exception {
    Results results =
        Experiment.builder().trace(Path.of(args[0])).schemes("plain", "lz4+rs").build().run();
    results.schemes().forEach(one -> System.out.println(one.name() + " " + one.erases()));
    results.warnings().forEach(System.out::println);
    results.writeHtml(Path.of("report.html"));
  }
}
