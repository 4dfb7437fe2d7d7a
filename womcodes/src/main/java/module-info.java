/**
 * Write-once-memory codes, and the schemes that apply them to pages. Begin with {@link
 * dev.womsim.womcodes.Codes} and {@link dev.womsim.womcodes.Schemes}.
 */
@SuppressWarnings("requires-automatic")
module dev.womsim.womcodes {
  requires transitive dev.womsim.device;
  requires org.lz4.java;

  exports dev.womsim.womcodes;
  exports dev.womsim.womcodes.code;
  exports dev.womsim.womcodes.table;

  uses dev.womsim.womcodes.CodeFamily;
  uses dev.womsim.womcodes.SchemeFamily;
}
