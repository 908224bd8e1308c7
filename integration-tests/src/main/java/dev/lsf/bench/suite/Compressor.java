package dev.lsf.bench.suite;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2InputStream;
import org.tukaani.xz.LZMA2Options;

/**
 * General compressors at their strongest usual level, with buffers no larger than the input needs.
 */
enum Compressor {
  ZSTD,
  /** Raw LZMA2: the container's headers would count against every small block. */
  XZ,
  BZIP2;

  private static final int ZSTD_LEVEL = 19;

  byte[] compress(byte[] plain) throws IOException {
    if (this == ZSTD) {
      return Zstd.compress(plain, ZSTD_LEVEL);
    }
    LZMA2Options lzma = new LZMA2Options(LZMA2Options.PRESET_MAX);
    lzma.setDictSize(window(plain.length));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        this == XZ
            ? lzma.getOutputStream(new FinishableWrapperOutputStream(packed))
            : new BZip2CompressorOutputStream(
                packed, BZip2CompressorOutputStream.chooseBlockSize(plain.length))) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  byte[] decompress(byte[] packed, int length) throws IOException {
    if (this == ZSTD) {
      return Zstd.decompress(packed, length);
    }
    InputStream bytes = new ByteArrayInputStream(packed);
    try (InputStream in =
        this == XZ
            ? new LZMA2InputStream(bytes, window(length))
            : new BZip2CompressorInputStream(bytes)) {
      return in.readNBytes(length);
    }
  }

  private static int window(int length) {
    return Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(length, 64 << 20));
  }
}
