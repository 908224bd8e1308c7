package dev.lsf.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A column's codes, in whole bytes, compressed in blocks. A look-up decompresses its block. */
final class Blocks {
  static final int SMALL = 4096;

  private final Compressor compressor;
  private final int rows;
  private final int blockRows;
  private final int codeBytes;
  private final byte[][] blocks;
  private byte[] scanned = {};

  private Blocks(Workload workload, Compressor compressor, int blockRows) throws IOException {
    this.compressor = compressor;
    this.blockRows = blockRows;
    rows = workload.rows();
    codeBytes = Math.max(1, (workload.width() + 7) / 8);
    blocks = new byte[(rows - 1) / blockRows + 1][];
    for (int block = 0; block < blocks.length; block++) {
      byte[] plain = new byte[length(block)];
      for (int i = 0; i < plain.length; i++) {
        plain[i] =
            (byte) (workload.code(block * blockRows + i / codeBytes) >>> (8 * (i % codeBytes)));
      }
      blocks[block] = compressor.compress(plain);
    }
  }

  static Store build(Workload workload, Compressor compressor, int blockRows) throws IOException {
    Blocks stored = new Blocks(workload, compressor, blockRows);
    long bytes = 0;
    for (byte[] block : stored.blocks) {
      bytes += block.length + Integer.BYTES; // and its offset
    }
    return workload.peer(bytes, row -> stored.code(stored.blockOf(row), row), stored::scan);
  }

  private int length(int block) {
    return Math.min(blockRows, rows - block * blockRows) * codeBytes;
  }

  private byte[] blockOf(int row) {
    try {
      return compressor.decompress(blocks[row / blockRows], length(row / blockRows));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int scan(int row) {
    if (row % blockRows == 0) {
      scanned = blockOf(row);
    }
    return code(scanned, row);
  }

  private int code(byte[] block, int row) {
    int code = 0;
    for (int i = 0; i < codeBytes; i++) {
      code |= (block[row % blockRows * codeBytes + i] & 0xFF) << (8 * i);
    }
    return code;
  }
}
