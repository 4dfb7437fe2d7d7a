package dev.womsim.tools.trace.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.womsim.tools.file.Reason;
import dev.womsim.tools.trace.request.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * The compressed forms of a trace, told by their first bytes. Streams that were joined are all
 * read.
 */
enum Compression {
  GZIP(
      "1f8b",
      in ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get()),
  ZSTD("28b52ffd|5.2a4d18", ZstdInputStreamNoFinalizer::new),
  XZ("fd377a585a", in -> new XZInputStream(in, Compression.MOST_KIB)),
  BZIP2("425a683.", in -> new BZip2CompressorInputStream(in, true));

  /** The memory that a header may ask for, which is over three times what xz -9 does. */
  private static final int MOST_KIB = 1 << 18;

  private interface Decoder {
    InputStream over(InputStream in) throws IOException;
  }

  private final String magic;

  @SuppressWarnings("ImmutableEnumChecker") // The decoders are stateless lambdas.
  private final Decoder decoder;

  Compression(String magic, Decoder decoder) {
    this.magic = magic;
    this.decoder = decoder;
  }

  static Optional<Compression> of(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    return Stream.of(values()).filter(one -> hex.matches("(" + one.magic + ").*")).findAny();
  }

  /** Returns the plain bytes, with damage as a refusal that names the file. */
  InputStream decode(InputStream in, Origin origin) {
    try {
      return new ProxyInputStream(decoder.over(in)) {
        @Override
        protected void handleIOException(IOException e) {
          throw damage(origin, e);
        }
      };
    } catch (IOException e) {
      throw damage(origin, e);
    }
  }

  private IllegalArgumentException damage(Origin origin, IOException cause) {
    if (String.valueOf(cause.getMessage()).contains("memory")) {
      return origin.refusal(
          "its compression passes the limit of a decoder's memory; pipe it from "
              + name().toLowerCase(Locale.ROOT)
              + " -dc");
    }
    return origin.refusal(
        "its "
            + name().toLowerCase(Locale.ROOT)
            + " data is damaged or cut short"
            + (cause.getMessage() == null ? "" : " (" + Reason.of(cause) + ")")
            + "; copy it again");
  }
}
