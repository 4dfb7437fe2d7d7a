package dev.womsim.tools.trace;

import dev.womsim.tools.Outside;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The same three requests in each text format, written from the formats' descriptions: a write of
 * 4096 bytes at 8192, a read of 1024 at 512, and a write of 1536 at 1,048,576. The last is on a
 * second device, where the format has devices.
 */
public final class Samples {
  public static final Map<String, String> BY_FORMAT =
      withNewer(
          Map.of(
              "msr",
                  """
      128166372003061629,web,0,Write,8192,4096,1331
      128166372016382155,web,0,Read,512,1024,2110
      128166372026382245,web,1,Write,1048576,1536,17
      """,
              "spc",
                  """
      0,16,4096,w,0.000000
      0,1,1024,R,0.026214,extra
      1,2048,1536,W,0.117964
      """,
              "disksim",
                  """
      0.5 0 16 8 0
      1.5 0 1 2 1
      2.5 1 2048 3 2
      """,
              "blkparse",
                  """
        8,0    1        1     0.000000000   697  Q  WS 16 + 8 [jbd2/sda1-8]
        8,0    1        2     0.000001000   697  P   N [jbd2/sda1-8]
        8,0    1        3     0.000002000   697  D  WS 16 + 8 [jbd2/sda1-8]
        8,0    0        1     0.000001500     0  C  WS 16 + 8 [0]
        8,0    0        0     0.000003000     0  m   N cfq697 1 + 2 dispatched
        8,0    1        4     0.000004000   700  D  RA 1 + 2 [Web Content]
        8,0    1        5     0.000005000   697  D  FN [kworker/1:1H]
        8,16   1        1     0.000006000   697  D FWS 2048 + 3 [dd]
      CPU0 (8,0):
       Reads Queued:           0,        0KiB\t Writes Queued:           1,        4KiB
       Read depth:             1        \t Write depth:             1
      Events (8,0): 7 entries
      Skips: 0 forward (0 -   0.0%)
      """,
              "fio",
                  """
      fio version 2 iolog
      /mnt/my disk add
      /dev/sdb add
      /mnt/my disk open
      /mnt/my disk write 8192 4096
      /mnt/my disk read 512 1024
      /mnt/my disk sync 0 0
      /dev/sdb write 1048576 1536
      /mnt/my disk close
      """,
              "alibaba",
                  """
      3,W,8192,4096,1577808000000626
      3,R,512,1024,1577808000001000
      7,W,1048576,1536,1577808000002000
      """,
              "tencent",
                  """
      1538323200,16,8,1,1063
      1538323200,1,2,0,1063
      1538323201,2048,3,1,1576
      """,
              "systor",
                  """
      Timestamp,Response,IOType,LUN,Offset,Size
      1455645600.001,0.000512,W,2,8192,4096
      1455645600.2,0.01,R,2,512,1024
      1455645600.3,0.01,,2,512,1024
      1455645600.5,,W,3,1048576,1536
      """,
              "fiu",
                  """
      89968195792462 20782 gzip 16 8 W 6 0 56f11b711d91a065a2b6458eca924523
      89968195792468 20782 Web Content 1 2 R 6 0 66f11b711d91a065a2b6458eca924523
      89968195792470 9 kjournald 2048 3 W 6 1 76f11b711d91a065a2b6458eca924523
      """,
              "cloudphysics",
                  """
      version,time,op,size,lbn
      1,5633898,2a,4096,16
      1,5633899,28,1024,1
      1,5633900,2a,1536,2048
      """));

  private Samples() {}

  private static Map<String, String> withNewer(Map<String, String> first) {
    Map<String, String> all = new TreeMap<>(first);
    all.put(
        "ftrace",
        """
      # tracer: nop
       Web Content-700 [001] d..1. 5.000001: block_bio_queue: 8,0 WS 16 + 8 [Web Content]
       Web Content-700 [001] d..1. 5.000002: block_rq_issue: 8,0 WS 4096 () 16 + 8 be,0,4 [Web Content]
            <idle>-0   [001] d.h1. 5.000003: block_rq_complete: 8,0 WS () 16 + 8 be,0,4 [0]
            <idle>-0   [001] d.h1. 5.000004: print: block_rq_issue: 8,0 W 0 () 64 + 8 [fake]
            smartd-9   [000] ..... 5.000005: block_rq_issue: 8,0 R 36 (12 00 00 00 24 00) 0 + 0 [smartd]
           kworker-7   [000] ..... 5.000006: block_rq_issue: 8,0 FF 0 () 18446744073709551615 + 0 [kworker]
               cat-8   [000] ..... 5.000007: block_rq_issue: dev=0x800000 sector=0x1 nr_sector=2 bytes=1024 rwbs=RA comm=cat
                dd 6   [000] 5.000008: 1 block:block_rq_issue: 8,16 FWS 0 () 2048 + 3 [dd]
      """);
    all.put(
        "biosnoop",
        """
      TIME(s)     COMM           PID     DISK      T    SECTOR     BYTES   QUE(ms) LAT(ms)
      0.000000    Web Content    700     sda       WS   16         4096       0.01    0.20
      0.000100    ?              0       sda       R    1          1024       0.00    1.00
      0.000200    jbd2/sda1-8    9       sda       FF   -1         0          0.00    0.10
      0.000300    dd             6       nvme0n1   W    2048       1536       0.02    0.30
      """);
    all.put(
        "iosnoop",
        """
      Tracing block I/O. Ctrl-C to end.
      STARTs         COMM             PID    TYPE DEV      BLOCK        BYTES     LATms
      5.000001       kworker/u2:1     700    WS   8,0      16           4096       0.20
      5.000002       cat              8      RA   8,0      1            1024       1.00
      5.000003       dd               6      W    8,16     2048         1536       0.30
      Ending tracing...
      """);
    all.put(
        "table",
        """
      pid,Length (bytes),Disk,LBA,R/W
      7,4096,sda,0x10,Write
      8,1024,sda,1,Read
      9,1536,sdb,2048,Write
      """);
    return all;
  }

  /** Returns one of the small files in forms that people have. */
  public static Path file(String name) {
    return Outside.PROJECT.resolve("tools/src/test/resources/traces").resolve(name);
  }

  /** Returns each request as its kind, offset, length and device. */
  static List<String> requestsOf(Path file) throws IOException {
    List<String> requests = new ArrayList<>();
    try (TraceReader reader = new Trace(file, Reading.USUAL).open()) {
      for (Request one = new Request(); reader.next(one); ) {
        requests.add(one.kind + " " + one.offset + "+" + one.length + " on " + one.device);
      }
    }
    return requests;
  }
}
