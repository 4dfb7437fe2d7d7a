package dev.womsim.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The check of the API, on a module that has a package for each change. */
class ExportedApiTest {
  /** A type A, in which «old|new» marks a change; then the break that is reported, if it is one. */
  private static final List<String> CHANGES =
      """
      «public|» class A {}                                             => A is public
      public class A { «public static class B {}|» }                   => A$B is class
      public class A { «public|protected» interface B {} }             => A$B is public
      public class A { public «static|» class B {} }                   => A$B is class
      public «interface|abstract class» A {}                           => A is interface
      public «|final» class A {}                                       => A can be extended
      public «|sealed» interface A { final class B implements A {} }   => A can be extended
      public «|abstract» class A {}                                    => A can be instantiated
      public class A «extends Exception|» {}                           => A extends Exception
      public class A extends «RuntimeException|Exception» {}           => extends RuntimeException
      public interface A extends Comparable<«String|Long»> {}          => Comparable<String>
      public class A<T «|extends Number»> {}                           => <T0 extends Object>
      public class A<T «|, U»> {}                                      => <T0 extends Object>
      public class A { «public|private» A() {} }                       => A.new()
      public class A { «|public A(int i) {}» }                         => A.new()
      public class A { «public void m() {}|» }                         => A.m()
      public class A { «public|protected» void m() {} }                => A.m() is public
      public class A { «protected|» void m() {} }                      => A.m() is protected
      public class A { «protected|public» void m() {} }                => A.m() is protected
      public class A { public void m(«int|long» i) {} }                => A.m(int)
      public class A { public «int|long» m() { return 0; } }           => A.m() is public int
      public interface A { java.util.List<«String|Long»> m(); }        => List<String>
      public interface A { void m(Class<? «extends|super» Long> c); }  => ? extends Long
      public interface A { <T «|extends Number»> void m(Class<T> c); } => <M0 extends Object>
      public class A { public void m(int«...|[]» i) {} }              => any number
      public class A { public «static|» void m() {} }                  => public static void
      public final class A { public «|static» void m() {} }            => A.m() is public void
      public class A { public «|final» void m() {} }                   => can be overridden
      public class A { public void m() «|throws Exception» {} }        => A.m() is public void
      public class A { public A() «|throws Exception» {} }             => A.new() is public
      public interface A { void m() «throws java.io.IOException|»; }   => throws java.io.IOException
      public interface A { «|@Nullable» String m(); }                  => may return null
      public interface A { void m(«@Nullable|» String s); }            => takes null
      public interface A { «|void m();» }                              => A.m() is abstract
      public interface A { «default void m() {}|void m();» }           => A.m() is abstract
      public interface A «|extends Runnable» {}                        => A.run() is abstract
      public abstract class A { «|protected abstract void m();» }      => A.m() is abstract
      public abstract class A { «|abstract void m();» }                => A.m() is abstract
      public class A extends B {} class B { «public void m() {}|» }    => A.m()
      public class A { «public|» int f; }                              => A.f
      public class A { public «int|long» f; }                          => A.f is public int
      public class A { public «|final» int f = 1; }                    => can be assigned
      public class A { public «static|» int f; }                       => public static int
      public class A { public static final int F = «1|2»; }            => A.F = 1
      public interface A { String F = «"a"|"b"»; }                     => A.F = a
      public enum A { X «, Y|» }                                       => A.Y
      public enum A { «X, Y|Y, X» }                                    => A.X = #0
      public record A(«int x, int y|int y, int x») {}                  => component 0 x
      public record A(int x «|, int y») {}                             => A.new(int)
      public record A(«int|long» x) {}                                 => A.x() is public int
      public class A { «|public int f; public void m() {} public class B {}» }
      public class A { «|public A() {} public A(int i) {}» }
      public class A { «void m() {} private int f; static class B {}|» }
      public «final|» class A «|implements Cloneable» {}
      public class A { «protected|public» A() {} }
      public class A { public void m() «|throws IllegalStateException» {} }
      public class A { «public String toString() { return ""; }|» }
      public class A extends B { «public void m() {}|» } class B { «|public void m() {}» }
      public interface A<«T|U»> { «T|U» m(); }
      public interface A { «|default void m() {} static void n() {}» }
      public interface A { «void m();|default void m() {}» }
      public interface A { «|interface B { void m(); }» }
      public sealed interface A { «|void m();» } record B() implements A { public void m() {} }
      public abstract class A { A() {} «|public abstract void m();» }
      public enum A { X «|, Y» }
      public record A(int x «|, int y») { «|public A(int x) { this(x, 0); }» }
      """
          .lines()
          .toList();

  private static final Pattern CHANGE = Pattern.compile("«(.*?)\\|(.*?)»");

  private static List<String> breaks;

  @BeforeAll
  static void compareTheTwoVersions(@TempDir Path folder) throws Exception {
    Promises release = compile(folder.resolve("old"), "$1", "exports hidden;");
    breaks = compile(folder.resolve("new"), "$2", "").breaksOf(release.lines());
  }

  static Stream<String> breaking() {
    return CHANGES.stream().filter(change -> change.contains("=>"));
  }

  static Stream<String> harmless() {
    return CHANGES.stream().filter(change -> !change.contains("=>"));
  }

  @ParameterizedTest
  @MethodSource("breaking")
  void changeThatBreaksAProgramIsReported(String change) {
    String reported = change.split("=> ", -1)[1];
    assertThat(breaksIn(change)).anyMatch(line -> line.contains(reported));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void additionOrHiddenChangePasses(String change) {
    assertThat(breaksIn(change)).isEmpty();
  }

  @Test
  void packageThatIsNoLongerExportedIsABreak() {
    assertThat(breaks).contains("gone: module fixture exports hidden", "gone: hidden.A is public");
  }

  private static List<String> breaksIn(String change) {
    String prefix = " p" + CHANGES.indexOf(change) + ".";
    return breaks.stream().filter(line -> line.contains(prefix)).toList();
  }

  private static Promises compile(Path folder, String side, String more) throws Exception {
    Path classes = folder.resolve("classes");
    Path jspecify =
        Path.of(Nullable.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), "-p", jspecify.toString()));
    String exports =
        IntStream.range(0, CHANGES.size())
            .mapToObj(i -> "exports p" + i + ";")
            .collect(Collectors.joining());
    arguments.add(
        write(
            folder.resolve("module-info.java"),
            "module fixture { requires org.jspecify; " + exports + more + "}"));
    arguments.add(write(folder.resolve("hidden/A.java"), "package hidden; public class A {}"));
    for (int i = 0; i < CHANGES.size(); i++) {
      String type = CHANGE.matcher(CHANGES.get(i).split("=>", -1)[0]).replaceAll(side);
      arguments.add(
          write(
              folder.resolve("p" + i + "/A.java"),
              "package p" + i + "; import org.jspecify.annotations.Nullable; " + type));
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as("%s", errors).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Nullable.class.getClassLoader())) {
      return ExportedApi.of(loader, classes);
    }
  }

  private static String write(Path file, String source) throws Exception {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, source).toString();
  }
}
