package dev.lsf.io;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;

/** The hash functions of the stored format. Changing one changes every stored value. */
public final class Hashes {
  /** 2<sup>64</sup> over the golden ratio: an odd step that spreads consecutive numbers. */
  public static final long STEP = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  /** The SplitMix64 finaliser. It is a bijection, so distinct longs never collide. */
  public static long mix(long value) {
    long x = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  /** Maps the high half of a hash to {@code [0, bound)}. */
  public static int reduce(long hash, int bound) {
    return (int) (((hash >>> 32) * bound) >>> 32);
  }

  /** Komihash 5.0, for text and bytes. */
  public static Hasher64 hasher(long seed) {
    return Hashing.komihash5_0(seed);
  }
}
