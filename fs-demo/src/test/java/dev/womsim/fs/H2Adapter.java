package dev.womsim.fs;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.h2.store.fs.FileUtils;

/** Lets H2, which names files by strings, open {@code womsim:} URIs. The manual shows it. */
public final class H2Adapter extends FilePathWrapper {
  @Override
  public String getScheme() {
    return "womsim";
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    return FileChannel.open(path(), FileUtils.modeToOptions(mode));
  }

  @Override
  public boolean exists() {
    return Files.exists(path());
  }

  @Override
  public boolean isDirectory() {
    return Files.isDirectory(path());
  }

  @Override
  public boolean canWrite() {
    return Files.isWritable(path());
  }

  @Override
  public FilePath toRealPath() {
    return this;
  }

  @Override
  public FilePath getParent() {
    return getPath(path().getParent().toUri().toString());
  }

  @Override
  public List<FilePath> newDirectoryStream() {
    return List.of();
  }

  private Path path() {
    return Path.of(URI.create(name));
  }
}
