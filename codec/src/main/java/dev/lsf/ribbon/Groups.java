package dev.lsf.ribbon;

import dev.lsf.io.Hashes;
import java.util.Arrays;

/**
 * What a {@link Ribbon} is built from. A key's bit string is cut into groups of {@link
 * Ribbon#PLANES} bits, numbered by <em>round</em>; each group says which of its bits to store and
 * skips the others (the paper's "?"). Keys must have distinct, well-mixed hashes.
 */
public final class Groups {
  static final int GROUP_MASK = (1 << Ribbon.PLANES) - 1;

  private long[] hashes;

  /** For each group its round, its stored positions, and their values. */
  private int[] payloads;

  private int size;
  private long bits;

  public Groups() {
    this(16);
  }

  Groups(int capacity) {
    hashes = new long[capacity];
    payloads = new int[capacity];
  }

  /**
   * Stores the bits of {@code values} that {@code stored} selects. A key's groups are added one
   * after another, rounds ascending; parts of one group may be added separately.
   */
  public void add(long hash, int round, int stored, int values) {
    int payload = (round << Ribbon.PLANES | stored) << Ribbon.PLANES | (values & stored);
    if (size > 0 && hashes[size - 1] == hash && round(size - 1) == round) {
      payloads[size - 1] |= payload;
      bits += Integer.bitCount(stored);
    } else if (stored != 0) {
      append(hash, payload);
    }
  }

  /** The number of bits to store. */
  public long bits() {
    return bits;
  }

  int size() {
    return size;
  }

  long hash(int group) {
    return hashes[group];
  }

  int round(int group) {
    return payloads[group] >>> (2 * Ribbon.PLANES);
  }

  int stored(int group) {
    return payloads[group] >>> Ribbon.PLANES & GROUP_MASK;
  }

  int values(int group) {
    return payloads[group] & GROUP_MASK;
  }

  void copyFrom(Groups source, int group) {
    append(source.hashes[group], source.payloads[group]);
  }

  /** Reorders the groups by segment, and returns where each segment begins, and the end. */
  int[] sortBySegment(int segments) {
    int[] keys = new int[size];
    Arrays.setAll(keys, i -> Hashes.reduce(hashes[i], segments));
    return sortBy(keys, segments);
  }

  /** A counting sort by {@code keys}; returns where each key's run begins, and the end. */
  int[] sortBy(int[] keys, int bound) {
    int[] begins = new int[bound + 2];
    for (int i = 0; i < size; i++) {
      begins[keys[i] + 2]++;
    }
    for (int key = 2; key < begins.length; key++) {
      begins[key] += begins[key - 1];
    }
    long[] sortedHashes = new long[size];
    int[] sortedPayloads = new int[size];
    for (int i = 0; i < size; i++) {
      int to = begins[keys[i] + 1]++;
      sortedHashes[to] = hashes[i];
      sortedPayloads[to] = payloads[i];
    }
    hashes = sortedHashes;
    payloads = sortedPayloads;
    return begins;
  }

  private void append(long hash, int payload) {
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * size + 16);
      payloads = Arrays.copyOf(payloads, hashes.length);
    }
    hashes[size] = hash;
    payloads[size] = payload;
    bits += Integer.bitCount(stored(size++));
  }
}
