/**
 * Concurrent registers on write-once cells, and a checker for them. Begin with {@link
 * dev.womsim.registers.Registers}.
 */
module dev.womsim.registers {
  requires transitive dev.womsim.device;
  requires dev.womsim.womcodes;

  exports dev.womsim.registers;
  exports dev.womsim.registers.check;
  exports dev.womsim.registers.circuit;
  exports dev.womsim.registers.memory;
  exports dev.womsim.registers.object;
  exports dev.womsim.registers.renewal;
  exports dev.womsim.registers.rewritable;
  exports dev.womsim.registers.store;
}
