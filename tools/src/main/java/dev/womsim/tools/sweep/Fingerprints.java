package dev.womsim.tools.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Names a task after its settings, the contents of its files and the code of this program, so that
 * a change to any of them makes it another.
 */
final class Fingerprints {
  private static final int NAME_BYTES = 16;

  /** A file as it was when it was read. */
  private record Seen(String stamp, String digest) {}

  /** Made when it is first needed. */
  private static final class Program {
    static final String DIGEST = digestOf(ClassPath.entries().map(Fingerprints::ofCode));
  }

  private final Map<String, Seen> files = new ConcurrentHashMap<>();

  String of(Task task) {
    Stream<String> settings = task.settings().entrySet().stream().map(String::valueOf).sorted();
    Stream<String> contents = task.inputs().stream().map(name -> seen(name).digest());
    return digestOf(
        Stream.of(Stream.of(Program.DIGEST, task.kind().label()), settings, contents)
            .flatMap(parts -> parts));
  }

  /** Returns a file of the task that has changed since it was read for its name, if any. */
  Optional<String> changedInput(Task task) {
    return task.inputs().stream()
        .filter(name -> !seen(name).stamp().equals(stampOf(Path.of(name))))
        .findAny();
  }

  private Seen seen(String name) {
    return files.computeIfAbsent(
        name, key -> new Seen(stampOf(Path.of(name)), ofFile(Path.of(name))));
  }

  private static String stampOf(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      // A rewrite can keep the size and put the time back, but not the time of the last change.
      Object changed =
          file.getFileSystem().supportedFileAttributeViews().contains("unix")
              ? Files.getAttribute(file, "unix:ctime")
              : "";
      return now.size() + " " + now.lastModifiedTime() + " " + now.fileKey() + " " + changed;
    } catch (IOException e) {
      return "";
    }
  }

  /** The points of a file that cannot be read fail, and are tried again once it can. */
  private static String ofFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IllegalArgumentException(
          file + " is no regular file, and a sweep reads it many times: name one");
    }
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      return "unreadable";
    }
  }

  /** A jar goes by its entries' checksums, which a new build of the same sources keeps. */
  private static String ofCode(Path place) {
    try {
      if (Files.isDirectory(place)) {
        try (Stream<Path> all = Files.walk(place)) {
          return digestOf(all.filter(Files::isRegularFile).sorted().map(Fingerprints::ofFile));
        }
      }
      try (ZipFile jar = new ZipFile(place.toFile())) {
        return digestOf(
            jar.stream()
                .filter(entry -> !entry.getName().matches("META-INF/(MANIFEST.MF|maven/.*)"))
                .map(entry -> entry.getName() + entry.getCrc())
                .sorted());
      }
    } catch (IOException e) {
      return "unreadable";
    }
  }

  private static String digestOf(Stream<String> parts) {
    MessageDigest digest = sha256();
    parts.forEachOrdered(part -> digest.update((part + "\0").getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest(), 0, NAME_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
