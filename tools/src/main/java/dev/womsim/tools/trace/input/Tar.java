package dev.womsim.tools.trace.input;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.request.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * The files of a tar archive, which may be only the head of one.
 *
 * <p>READMEs, licences and checksums are passed over, and the trace may itself be compressed. The
 * files of one device's blktrace count as one trace. An archive that is cut short is read up to its
 * last whole request, with a warning.
 */
final class Tar {
  private static final Pattern MAGIC = Pattern.compile(".{514}7573746172.*");
  private static final Pattern NO_TRACE =
      Pattern.compile(
          "(?i)(.*/)?((readme|licen[cs]e|copying|disclaimer|md5|sha\\d+|\\.)[^/]*|[^/]*\\.(md|md5|pdf))");
  private static final int MOST_FILES = 1 << 16;
  private static final int MOST_NAMED = 5;

  /**
   * A file in the archive.
   *
   * @param index its place among all entries
   * @param usable its bytes, less any that follow the last whole line of a text that is cut short
   */
  record Member(int index, String name, long usable, boolean isCut) {}

  private final Origin origin;
  private final List<Member> members = new ArrayList<>();
  private boolean endsEarly;

  /** Reads a whole archive. */
  Tar(InputStream archive, Origin origin) {
    this.origin = origin;
    TarArchiveInputStream tar = new TarArchiveInputStream(archive, "UTF-8");
    try {
      int index = 0;
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (!entry.isCheckSumOK() || entry.isSparse() || index == MOST_FILES) {
          throw origin.refusal(
              "the tar archive is damaged, sparse or of over "
                  + MOST_FILES
                  + " files; unpack it with tar -x");
        }
        if (entry.isFile() && entry.getSize() > 0) {
          members.add(measure(tar, index, entry));
        }
        index++;
      }
    } catch (IOException e) {
      endsEarly = true;
    }
  }

  static boolean hasMagic(byte[] start) {
    return MAGIC.matcher(HexFormat.of().formatHex(start)).matches();
  }

  /** Returns the file that is asked for, or else the only trace; then those of other CPUs. */
  List<Member> choose() {
    Optional<String> wanted = origin.reading().member();
    List<Member> fitting =
        members.stream()
            .filter(
                member ->
                    wanted
                        .map(member.name()::equals)
                        .orElseGet(() -> !NO_TRACE.matcher(member.name()).matches()))
            .toList();
    if (fitting.isEmpty() && wanted.isPresent()) {
      fitting =
          members.stream().filter(member -> member.name().endsWith("/" + wanted.get())).toList();
    }
    if (members.isEmpty()) {
      throw origin.refusal("the tar archive is damaged or holds no file; copy it again");
    }
    if (fitting.isEmpty()) {
      throw ask(
          "the tar archive has no " + wanted.map(name -> "file " + name).orElse("trace"), members);
    }
    // As when it is unpacked, the last of a name is the one that stays.
    Member chosen = fitting.get(fitting.size() - 1);
    if (!fitting.stream()
        .allMatch(
            other ->
                other.name().equals(chosen.name())
                    || CpuFiles.belongTogether(chosen.name(), other.name()))) {
      throw ask("the tar archive has " + fitting.size() + " files", fitting);
    }
    Map<String, Member> parts = new LinkedHashMap<>(Map.of(chosen.name(), chosen));
    members.stream()
        .filter(other -> CpuFiles.belongTogether(chosen.name(), other.name()))
        .forEach(other -> parts.put(other.name(), other));
    return List.copyOf(parts.values());
  }

  Optional<String> warning(List<Member> chosen) {
    return chosen.stream()
        .filter(Member::isCut)
        .findFirst()
        .map(
            member ->
                member.name()
                    + " is cut short in the tar archive, and is read up to its last whole request")
        .or(
            () ->
                Optional.of(
                        "the tar archive is damaged or cut short after "
                            + members.get(members.size() - 1).name())
                    .filter(text -> endsEarly));
  }

  /** Takes over the archive, from its start. */
  static InputStream open(InputStream archive, Member member) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(archive, "UTF-8");
    for (int index = 0; index <= member.index(); index++) {
      tar.getNextEntry();
    }
    return BoundedInputStream.builder().setInputStream(tar).setMaxCount(member.usable()).get();
  }

  private IllegalArgumentException ask(String cause, List<Member> choices) {
    return origin.refusal(
        cause
            + "; give `member` with one of "
            + choices.stream().limit(MOST_NAMED).map(Member::name).collect(Collectors.joining(" "))
            + (choices.size() > MOST_NAMED ? " ..." : ""));
  }

  /**
   * A download that has stopped leaves a text that ends within a line, and perhaps NULs after it.
   */
  private static Member measure(InputStream in, int index, TarArchiveEntry entry) {
    byte[] buffer = new byte[(int) Math.min(entry.getSize(), 1 << 16)];
    long present = 0;
    long wholeLines = 0;
    boolean hasNul = false;
    boolean isText = true;
    try {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        for (int i = 0; isText && i < count; i++) {
          isText = !hasNul || buffer[i] == 0;
          hasNul |= buffer[i] == 0;
          wholeLines = Lines.isEnd(buffer[i]) ? present + i + 1 : wholeLines;
        }
        present += count;
      }
    } catch (IOException e) {
      // What has come so far is all that there is.
    }
    boolean isCut = present < entry.getSize() || (isText && hasNul);
    return new Member(index, entry.getName(), isCut && isText ? wholeLines : present, isCut);
  }
}
