/**
 * A {@code java.nio.file} file system on simulated flash. Begin with {@link
 * dev.womsim.fs.FlashFileSystems}.
 */
module dev.womsim.fs {
  requires transitive dev.womsim.device;
  requires dev.womsim.registers;
  requires dev.womsim.womcodes;

  exports dev.womsim.fs;

  provides java.nio.file.spi.FileSystemProvider with
      dev.womsim.fs.FlashFileSystemProvider;
}
