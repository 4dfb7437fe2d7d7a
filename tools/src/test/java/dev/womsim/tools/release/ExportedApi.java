package dev.womsim.tools.release;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.List;

/** The promises of modules: their descriptors, and each type in a package that they export. */
final class ExportedApi {
  private ExportedApi() {}

  /** Takes the modules' jars or folders, and a loader that has their classes. */
  static Promises of(ClassLoader loader, Path... modules)
      throws IOException, ReflectiveOperationException {
    Promises promises = new Promises();
    for (ModuleReference module : ModuleFinder.of(modules).findAll()) {
      List<String> exported =
          module.descriptor().exports().stream()
              .filter(exports -> !exports.isQualified())
              .map(ModuleDescriptor.Exports::source)
              .toList();
      describe(module.descriptor(), exported, promises);
      for (String name : classesOf(module)) {
        if (exported.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))) {
          TypeApi.describe(Class.forName(name, false, loader), promises);
        }
      }
    }
    return promises;
  }

  private static void describe(ModuleDescriptor module, List<String> exported, Promises promises) {
    String name = "module " + module.name();
    exported.forEach(one -> promises.promise(name + " exports " + one));
    module.uses().forEach(service -> promises.promise(name + " uses " + service));
    module.provides().forEach(one -> promises.promise(name + " provides " + one.service()));
    module.requires().stream()
        .filter(one -> one.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .forEach(one -> promises.promise(name + " requires transitive " + one.name()));
  }

  private static List<String> classesOf(ModuleReference module) throws IOException {
    try (ModuleReader reader = module.open()) {
      return reader
          .list()
          .filter(file -> file.endsWith(".class"))
          .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
          .toList();
    }
  }
}
