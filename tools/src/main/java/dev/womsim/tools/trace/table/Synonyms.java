package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Request;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The usual names of a table's columns, the most telling first. */
final class Synonyms {
  static final int NO_UNIT = 0;

  /** With a device's own column, one of these makes its name. */
  static final List<String> HOSTS = words("hostname host server major maj");

  private static final List<String> PROCESSES =
      words("pid tid process processid processname proc comm task taskid thread threadid app");
  private static final List<String> SECTORS =
      words(
          "lba lbn slba startlba sector startsector sectornumber sectorno blkno blockno blocknumber block sectors nrsector nrsectors nsectors numsectors sectorcount nblks nblocks blocks");
  private static final List<String> PAGES = words("lpn lpa page pages npages");
  private static final List<String> BYTES = words("byteoffset bytes nbytes");

  private static final Map<Columns.Role, List<String>> NAMES =
      Map.of(
          Columns.Role.OP,
              words(
                  "rwbs rw readwrite iotype op opcode operation optype requesttype reqtype type direction dir cmd command action mode t d"),
          Columns.Role.OFFSET,
              words(
                  "offset byteoffset startoffset iooffset address addr startaddress startaddr position pos lba lbn slba startlba sector startsector sectornumber sectorno blkno blockno blocknumber block lpn lpa page"),
          Columns.Role.SIZE,
              words(
                  "bytes nbytes size iosize requestsize reqsize transfersize length len sectors nrsector nrsectors nsectors numsectors sectorcount nblks nblocks blocks pages npages count"),
          Columns.Role.DEVICE,
              words(
                  "device deviceid devicenumber deviceno dev devid devno disknumber disknum diskid disk drive volumeid volume vol lun lunid asu minor min nsid namespace filename file"),
          Columns.Role.HINT, words("hint"));

  private static final Map<String, Integer> UNITS =
      Map.of(
          "b",
          1,
          "byte",
          1,
          "bytes",
          1,
          "sector",
          Request.SECTOR,
          "sectors",
          Request.SECTOR,
          "kb",
          1024,
          "kib",
          1024,
          "pages",
          Units.PAGE);
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.+?)(?:in)?(bytes?|sectors?|pages|ki?b|b)");

  private static final Pattern DROPPED = Pattern.compile("\\.[ids]$|[^\\p{L}\\p{N}]");

  private Synonyms() {}

  /**
   * Returns how telling a bare name is for a role, 0 being the most; or −1 if it is none of its
   * names.
   */
  static int rank(Columns.Role role, String bare) {
    List<String> names = NAMES.getOrDefault(role, List.of());
    if (names.contains(bare) || (role != Columns.Role.OFFSET && role != Columns.Role.SIZE)) {
      return names.indexOf(bare);
    }
    Matcher parts = WITH_UNIT.matcher(bare);
    return parts.matches() ? names.indexOf(parts.group(1)) : -1;
  }

  /** Takes the name of an offset or a size, and returns the bytes that it says its unit has. */
  static int unitOf(String name) {
    String bare = bare(name);
    if (SECTORS.contains(bare)) {
      return Request.SECTOR;
    }
    if (PAGES.contains(bare) || BYTES.contains(bare)) {
      return BYTES.contains(bare) ? 1 : Units.PAGE;
    }
    Matcher parts = WITH_UNIT.matcher(bare);
    return parts.matches() ? UNITS.getOrDefault(parts.group(2), NO_UNIT) : NO_UNIT;
  }

  static boolean isProcess(String name) {
    return PROCESSES.contains(bare(name));
  }

  /** Drops case, punctuation, and a letter for the type as in NetApp's LBA.I. */
  static String bare(String name) {
    return DROPPED.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static List<String> words(String all) {
    return List.of(all.split(" "));
  }
}
