/**
 * A flash chip on the heap or in an image file, and a drive on top of it. Begin with {@link
 * dev.womsim.device.image.Chips} and {@link dev.womsim.device.ftl.Drive}.
 */
@SuppressWarnings({"requires-automatic", "module"})
module dev.womsim.device {
  requires static transitive org.jspecify;
  requires chronicle.bytes;
  requires chronicle.core;

  // What chronicle needs, and as an automatic module cannot ask for.
  requires java.logging;
  requires java.management;
  requires java.naming;
  requires jdk.unsupported;
  requires org.slf4j;

  exports dev.womsim.device.crash;
  exports dev.womsim.device.ecc;
  exports dev.womsim.device.fault;
  exports dev.womsim.device.ftl;
  exports dev.womsim.device.image;
  exports dev.womsim.device.nand;
  exports dev.womsim.device.policy;
  exports dev.womsim.device.wear;
  exports dev.womsim.device.bytes to
      dev.womsim.womcodes;

  uses dev.womsim.device.policy.CollectorFamily;
  uses dev.womsim.device.policy.PlacementFamily;
}
