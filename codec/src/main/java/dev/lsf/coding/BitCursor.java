package dev.lsf.coding;

import dev.lsf.ribbon.Ribbon;

/**
 * A place in one key's bit string, packed into an int so that reading allocates nothing. It holds
 * the position, the last answer, and the group of bits last read, which the next read often needs
 * again. 0 is the start.
 */
final class BitCursor {
  private static final int GROUP = (1 << Ribbon.PLANES) - 1;
  private static final int HAS_GROUP = GROUP + 1;
  private static final int ANSWER_SHIFT = Ribbon.PLANES + 1;
  private static final int POSITION_SHIFT = ANSWER_SHIFT + 1;

  private BitCursor() {}

  /** A cursor at {@code position}, remembering {@code group} if it is that position's. */
  static int of(int position, int answer, int groupRound, int group) {
    int remembered = round(position) == groupRound ? HAS_GROUP | group : 0;
    return position << POSITION_SHIFT | answer << ANSWER_SHIFT | remembered;
  }

  static int position(int cursor) {
    return cursor >>> POSITION_SHIFT;
  }

  static int answer(int cursor) {
    return cursor >>> ANSWER_SHIFT & 1;
  }

  static int withoutAnswer(int cursor) {
    return cursor & ~(1 << ANSWER_SHIFT);
  }

  static boolean hasGroup(int cursor) {
    return (cursor & HAS_GROUP) != 0;
  }

  static int group(int cursor) {
    return cursor & GROUP;
  }

  static int round(int position) {
    return position >>> 2;
  }

  static int offset(int position) {
    return position & (Ribbon.PLANES - 1);
  }

  /** The bits of its group that lie from {@code position} up to {@code end}. */
  static int span(int position, int end) {
    return ((1 << Math.min(Ribbon.PLANES, end - position)) - 1) << offset(position) & GROUP;
  }

  static int nextGroup(int position) {
    return (position | (Ribbon.PLANES - 1)) + 1;
  }
}
