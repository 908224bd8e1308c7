package dev.lsf.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class RangeCoderTest {
  @Property(seed = "1", tries = 200)
  void everyKindOfSymbolComesBack(@ForAll List<@LongRange(max = 1L << 62) Long> values) {
    RangeEncoder out = new RangeEncoder();
    AdaptiveBits symbols = new AdaptiveBits(32);
    AdaptiveBits unary = new AdaptiveBits(3);
    for (long value : values) {
      out.writeUniform(value / 3, value + 1);
      out.writeSymbol(symbols, 5, (int) (value % 32));
      out.writeUnary(unary, (int) (value % 7));
    }
    RangeDecoder in = new RangeDecoder(out.finish());
    symbols = new AdaptiveBits(32);
    unary = new AdaptiveBits(3);
    for (long value : values) {
      assertThat(in.readUniform(value + 1)).isEqualTo(value / 3);
      assertThat(in.readSymbol(symbols, 5)).isEqualTo(value % 32);
      assertThat(in.readUnary(unary, 6)).isEqualTo(value % 7);
    }
  }

  @Example
  void skewedBitsTakeAboutTheirEntropy() {
    RangeEncoder out = new RangeEncoder();
    AdaptiveBits model = new AdaptiveBits(1);
    for (int i = 0; i < 80_000; i++) {
      out.writeBit(model, 0, i % 10 == 0);
    }
    assertThat(out.finish().length).isBetween(4690, 4750); // H(0.1) = 0.469
  }

  @Example
  void aFewBytesCannotYieldEndlessBits() {
    RangeDecoder in = new RangeDecoder(new byte[4]);
    AdaptiveBits model = new AdaptiveBits(1);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 4 * 800; i++) {
                in.readBit(model, 0);
              }
            })
        .isInstanceOf(MalformedException.class);
  }
}
