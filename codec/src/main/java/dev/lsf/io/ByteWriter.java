package dev.lsf.io;

import java.util.Arrays;

/** A growing byte array. Fixed-width numbers are big-endian; {@link ByteReader} reads them back. */
public final class ByteWriter {
  private static final int MAX_SIZE = Integer.MAX_VALUE - 16;

  private byte[] bytes = new byte[32];
  private int size;

  public int size() {
    return size;
  }

  /** Writes the low eight bits. */
  public void writeByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void writeInt(int value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
      writeByte(value >>> shift);
    }
  }

  public void writeLong(long value) {
    writeInt((int) (value >>> 32));
    writeInt((int) value);
  }

  /** Writes an unsigned number, seven bits a byte from the low end. */
  public void writeVarLong(long value) {
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      writeByte((int) rest | 0x80);
      rest >>>= 7;
    }
    writeByte((int) rest);
  }

  /** Writes a number that may be negative, in zigzag order. */
  public void writeSignedVarLong(long value) {
    writeVarLong((value << 1) ^ (value >> 63));
  }

  public void writeBytes(byte[] source) {
    reserve(source.length);
    System.arraycopy(source, 0, bytes, size, source.length);
    size += source.length;
  }

  /** Writes the length and then the bytes. */
  public void writeBlock(byte[] block) {
    writeVarLong(block.length);
    writeBytes(block);
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      if (more > MAX_SIZE - size) {
        throw new IllegalArgumentException("a compressed column cannot be larger than 2 GB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_SIZE, 2L * size + more));
    }
  }
}
