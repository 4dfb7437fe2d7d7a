package dev.womsim.tools.flashlog;

import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.row.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The trace output of littlefs's block devices, among any other lines. A call is followed by its
 * result, and shows where its data lay but not the data.
 *
 * <p>A call that returned an error is left out, with a warning. Where one device hands its calls to
 * another, only the outer one counts.
 */
final class LittlefsLog implements LogFormat {
  private static final Pattern MARK = Pattern.compile("(?i)trace: *lfs");
  private static final Pattern CALL =
      Pattern.compile("(?i)(?:trace:|^\\s*\"?) *\\b(\\w{1,40})_(read|prog|erase)(\\(| +-> +)(.*)");
  private static final Pattern RANGE =
      Pattern.compile("(?i)([^,]+), *0x(\\p{XDigit}{1,8}), *(\\d{1,10}),[^,]+, *(\\d{1,10})\\).*");
  private static final Pattern BLOCK =
      Pattern.compile("(?i)([^,]+), *0x(\\p{XDigit}{1,8})(?: +\\((\\d{1,10})\\))?\\).*");
  private static final Pattern BLOCK_SIZE = Pattern.compile("(?i)\\.block_size=(\\d{1,10})");
  private static final Set<String> NO_DEVICES =
      Set.of("lfs_file", "lfs_dir", "lfs2_file", "lfs2_dir");

  private String device = "";
  private String instance = "";
  private boolean severalInstances;
  private long blockSize;
  private long failed;
  private @Nullable Operation pending;

  @Override
  public String name() {
    return "littlefs";
  }

  @Override
  public boolean marks(Row row) {
    return MARK.matcher(row.line()).find();
  }

  @Override
  public @Nullable Operation take(Row row, long line) {
    String text = row.line();
    Matcher call = CALL.matcher(text);
    if (!call.find() || NO_DEVICES.contains(call.group(1).toLowerCase(Locale.ROOT))) {
      Matcher config = BLOCK_SIZE.matcher(text);
      if (config.find()) {
        noteBlockSize(config.group(1));
      }
      return null;
    }
    // A test device hands each call on to another, which traces it again.
    device = device.isEmpty() ? call.group(1) : device;
    if (!device.equals(call.group(1))) {
      return null;
    }
    Operation done = finish();
    if (call.group(3).equals("(")) {
      pending = parse(call.group(2).toLowerCase(Locale.ROOT), call.group(4), line);
    } else if (done != null && call.group(4).startsWith("-")) {
      failed++;
      return null;
    }
    return done;
  }

  @Override
  public @Nullable Operation finish() {
    Operation done = pending;
    pending = null;
    return done;
  }

  @Override
  public OptionalLong blockSize() {
    return blockSize == 0 ? OptionalLong.empty() : OptionalLong.of(blockSize);
  }

  @Override
  public String remedyIfEmpty() {
    return "trace the block device too, as with -DLFS_YES_TRACE -DLFS_EMUBD_YES_TRACE";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (failed > 0) {
      warnings.add(failed + " of its operations returned an error, and are left out");
    }
    if (severalInstances) {
      warnings.add("its calls name more than one configuration; all are replayed on the one chip");
    }
    return warnings;
  }

  private Operation parse(String verb, String arguments, long line) {
    boolean isErase = verb.equals("erase");
    Matcher parts = (isErase ? BLOCK : RANGE).matcher(arguments);
    if (!parts.matches()) {
      throw new BadRow(
          "the call of "
              + device
              + "_"
              + verb
              + " lacks (cfg, 0xBLOCK"
              + (isErase ? ")" : ", offset, buffer, size)"));
    }
    severalInstances |= !instance.isEmpty() && !instance.equals(parts.group(1));
    instance = parts.group(1);
    long block = Long.parseLong(parts.group(2), 16);
    if (isErase) {
      Optional.ofNullable(parts.group(3)).ifPresent(this::noteBlockSize);
      return new Operation(line, Operation.Kind.ERASE, block, 0, Operation.ONE_BLOCK, null);
    }
    return new Operation(
        line,
        verb.equals("read") ? Operation.Kind.READ : Operation.Kind.PROGRAM,
        block,
        Long.parseLong(parts.group(3)),
        Long.parseLong(parts.group(4)),
        null);
  }

  private void noteBlockSize(String digits) {
    long size = Long.parseLong(digits);
    if (blockSize != 0 && size != blockSize) {
      throw new BadRow(
          "blocks have "
              + size
              + " bytes here and "
              + blockSize
              + " above, and a log must be of one device");
    }
    blockSize = size;
  }
}
