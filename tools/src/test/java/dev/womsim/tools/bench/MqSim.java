package dev.womsim.tools.bench;

import static dev.womsim.tools.bench.UniformTrace.BLOCKS;
import static dev.womsim.tools.bench.UniformTrace.LOGICAL_PAGES;
import static dev.womsim.tools.bench.UniformTrace.PAGES_PER_BLOCK;
import static dev.womsim.tools.bench.UniformTrace.PAGE_SIZE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets MQSim up as the drive of a {@link UniformTrace}, runs it, and reads its results. */
final class MqSim {
  record Result(double seconds, long erases) {}

  /**
   * Its over-provisioning is a share of the raw pages. The thresholds make it collect as late as it
   * will, which is with 10 free blocks.
   */
  private static final String DEVICE =
      """
      <?xml version="1.0" encoding="us-ascii"?>
      <Execution_Parameter_Set>
        <Device_Parameter_Set>
          <Enabled_Preconditioning>false</Enabled_Preconditioning>
          <Ideal_Mapping_Table>true</Ideal_Mapping_Table>
          <Overprovisioning_Ratio>%s</Overprovisioning_Ratio>
          <GC_Block_Selection_Policy>GREEDY</GC_Block_Selection_Policy>
          <GC_Exec_Threshold>0.002</GC_Exec_Threshold>
          <GC_Hard_Threshold>0.001</GC_Hard_Threshold>
          <Preemptible_GC_Enabled>false</Preemptible_GC_Enabled>
          <Static_Wearleveling_Enabled>false</Static_Wearleveling_Enabled>
          <Flash_Channel_Count>1</Flash_Channel_Count>
          <Chip_No_Per_Channel>1</Chip_No_Per_Channel>
          <Flash_Parameter_Set>
            <Die_No_Per_Chip>1</Die_No_Per_Chip>
            <Plane_No_Per_Die>1</Plane_No_Per_Die>
            <Block_No_Per_Plane>%d</Block_No_Per_Plane>
            <Page_No_Per_Block>%d</Page_No_Per_Block>
            <Page_Capacity>%d</Page_Capacity>
          </Flash_Parameter_Set>
        </Device_Parameter_Set>
      </Execution_Parameter_Set>
      """;

  private static final String WORKLOAD =
      """
      <?xml version="1.0" encoding="us-ascii"?>
      <MQSim_IO_Scenarios>
        <IO_Scenario>
          <IO_Flow_Parameter_Set_Trace_Based>
            <File_Path>%s</File_Path>
            <Time_Unit>NANOSECOND</Time_Unit>
            <Percentage_To_Be_Executed>100</Percentage_To_Be_Executed>
            <Relay_Count>1</Relay_Count>
            <Initial_Occupancy_Percentage>0</Initial_Occupancy_Percentage>
            <Device_Level_Data_Caching_Mode>TURNED_OFF</Device_Level_Data_Caching_Mode>
            <Priority_Class>HIGH</Priority_Class>
            <Channel_IDs>0</Channel_IDs>
            <Chip_IDs>0</Chip_IDs>
            <Die_IDs>0</Die_IDs>
            <Plane_IDs>0</Plane_IDs>
          </IO_Flow_Parameter_Set_Trace_Based>
        </IO_Scenario>
      </MQSim_IO_Scenarios>
      """;

  private MqSim() {}

  static Result run(Lab lab, Path binary, UniformTrace trace) throws IOException {
    double spare = 1 - (double) LOGICAL_PAGES / (BLOCKS * PAGES_PER_BLOCK);
    Files.writeString(
        lab.file("device.xml"), Lab.text(DEVICE, spare, BLOCKS, PAGES_PER_BLOCK, PAGE_SIZE));
    Files.writeString(lab.file("workload.xml"), Lab.text(WORKLOAD, trace.name()));
    Child.Ended ended =
        lab.run(Lab.command(binary.toAbsolutePath().toString(), "-i device.xml -w workload.xml"));
    long done = numberAfter("total requests serviced:", ended.out());
    Comparison.check(
        done == trace.writes(), "MQSim did " + done + " of " + trace.writes() + " writes");
    String results = Files.readString(lab.file("workload_scenario_1.xml"));
    return new Result(ended.seconds(), numberAfter("Issued_Flash_Erase_CMD=\"", results));
  }

  private static long numberAfter(String label, String text) {
    Matcher matcher = Pattern.compile(Pattern.quote(label) + "\\s*(\\d+)").matcher(text);
    Comparison.check(matcher.find(), "MQSim did not print " + label);
    return Long.parseLong(matcher.group(1));
  }
}
