package dev.womsim.device.image.file;

import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.DoubleStream;

/** An {@link Ageing} as bytes: the error model's numbers in their order, and then the settings. */
final class AgeingHeader {
  static final int SIZE = 14 * Long.BYTES;

  private AgeingHeader() {}

  static byte[] of(Ageing ageing) {
    ErrorModel model = ageing.errors();
    ByteBuffer fields = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
    DoubleStream.of(
            model.epsilon(),
            model.alpha(),
            model.beta(),
            model.gamma(),
            model.k(),
            model.m(),
            model.n(),
            model.p(),
            model.q(),
            ageing.retentionDays(),
            ageing.wearByContent(),
            ageing.reprogramWear())
        .forEach(fields::putDouble);
    return fields.putLong(ageing.cycles()).putLong(ageing.wearsOut() ? 1 : 0).array();
  }

  static Ageing parse(byte[] bytes) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    double[] of = DoubleStream.generate(fields::getDouble).limit(9).toArray();
    return Ageing.builder()
        .errors(new ErrorModel(of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7], of[8]))
        .retentionDays(fields.getDouble())
        .wearByContent(fields.getDouble())
        .reprogramWear(fields.getDouble())
        .cycles(fields.getLong())
        .wearsOut(fields.getLong() != 0)
        .build();
  }
}
