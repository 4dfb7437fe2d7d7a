package dev.womsim.fs;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.fs.volume.MountCounter;
import dev.womsim.fs.volume.Volume;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileStoreAttributeView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The space of a volume, the counts of its mounts, drive and chip, and what mounting found. */
final class FlashStore extends FileStore {
  private final String name;
  private final Gate gate;
  private final Volume volume;
  private final MountCounter counter;

  FlashStore(String name, Gate gate, Volume volume, MountCounter counter) {
    this.name = name;
    this.gate = gate;
    this.volume = volume;
    this.counter = counter;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String type() {
    return FlashFileSystemProvider.SCHEME;
  }

  @Override
  public boolean isReadOnly() {
    return gate.isReadOnly();
  }

  @Override
  public long getBlockSize() {
    return volume.pages.size();
  }

  @Override
  public long getTotalSpace() {
    return volume.pages.count() * getBlockSize();
  }

  @Override
  public long getUsableSpace() throws IOException {
    return gate.get(name, volume::usablePages) * getBlockSize();
  }

  @Override
  public long getUnallocatedSpace() throws IOException {
    return gate.get(name, volume.pages::free) * getBlockSize();
  }

  @Override
  public boolean supportsFileAttributeView(Class<? extends FileAttributeView> type) {
    return type.equals(BasicFileAttributeView.class);
  }

  @Override
  public boolean supportsFileAttributeView(String view) {
    return view.equals(FlashFileSystem.BASIC_VIEW);
  }

  @Override
  public <V extends FileStoreAttributeView> @Nullable V getFileStoreAttributeView(Class<V> type) {
    Objects.requireNonNull(type);
    return null;
  }

  @Override
  public Object getAttribute(String attribute) throws IOException {
    return switch (attribute) {
      case "totalSpace" -> getTotalSpace();
      case "usableSpace" -> getUsableSpace();
      case "unallocatedSpace" -> getUnallocatedSpace();
      case "womsim:mounts" -> gate.get(name, this::mounts);
      case "womsim:damage" -> gate.get(name, volume::damage);
      case "womsim:findings" -> gate.get(name, volume::findings);
      case "womsim:pageReads" -> chipCounts().reads();
      case "womsim:pagePrograms" -> chipCounts().programs();
      case "womsim:erases" -> chipCounts().erases();
      case "womsim:cellsProgrammed" -> chipCounts().cellsProgrammed();
      case "womsim:hostWrites" -> driveCounts().hostWrites();
      case "womsim:inPlaceWrites" -> driveCounts().inPlaceWrites();
      case "womsim:unchangedWrites" -> driveCounts().unchangedWrites();
      case "womsim:gcCopies" -> driveCounts().gcCopies();
      case "womsim:secondWrites" -> driveCounts().secondWrites();
      case "womsim:crampedBytes" -> driveCounts().crampedBytes();
      default -> throw new UnsupportedOperationException("unknown attribute '" + attribute + "'");
    };
  }

  @Override
  public String toString() {
    return name + " (" + type() + ")";
  }

  Counts chipCounts() throws IOException {
    return gate.get(name, counter.chip()::counts);
  }

  DriveCounts driveCounts() throws IOException {
    return gate.get(name, volume::driveCounts);
  }

  private long mounts() throws IOException {
    try {
      return counter.read(volume.log);
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException e) {
      // The files are none the worse, so the gate must not stop them.
      throw new IOException(e.getMessage(), e);
    }
  }
}
