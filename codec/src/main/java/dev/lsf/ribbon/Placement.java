package dev.lsf.ribbon;

import dev.lsf.io.Hashes;

/** Where a group's equations lie in a layer. The solver and the reader share these rules. */
final class Placement {
  /** The slots that one equation spans. */
  static final int WIDTH = 128;

  private static final long ROUND_STEP = 0xd1b54a32d192ed03L;
  private static final long LOW_FACTOR = 0xa0761d6478bd642fL;
  private static final long HIGH_FACTOR = 0xe7037ed1a0b428dbL;

  private Placement() {}

  /** What makes one layer's hashes independent of every other's. */
  static long salt(int domain, int depth, int seed) {
    return Hashes.mix(Hashes.STEP + ((long) domain << 40 | (long) depth << 32 | seed));
  }

  /** A group's hash in one layer. Two groups that collide here are parted by the next salt. */
  static long place(long keyHash, int round, long salt) {
    return Hashes.mix((keyHash ^ salt) + round * ROUND_STEP);
  }

  /** The number of slots at which an equation may start. Under WIDTH slots, all start at 0. */
  static int starts(int slots) {
    return Math.max(1, slots - WIDTH + 1);
  }

  /** The first 64 coefficients. The first is always 1. */
  static long low(long place) {
    return Long.rotateLeft(place * LOW_FACTOR, 32) | 1;
  }

  static long high(long place) {
    return Long.rotateLeft(place, 32) * HIGH_FACTOR;
  }

  /** Moves a group's bits to their planes. The turn is random, to load all planes alike. */
  static int toPlanes(int bits, long place) {
    return turn(bits, (int) -place);
  }

  static int fromPlanes(int bits, long place) {
    return turn(bits, (int) place);
  }

  private static int turn(int bits, int steps) {
    return (bits | bits << Ribbon.PLANES) >>> (steps & (Ribbon.PLANES - 1)) & Groups.GROUP_MASK;
  }
}
