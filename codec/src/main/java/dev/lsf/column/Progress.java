package dev.lsf.column;

/** Hears how long work is going, and may stop it. */
@FunctionalInterface
public interface Progress {
  /**
   * Called on the thread that started the work, at its start and about every 50 ms. To cancel,
   * throw: the workers stop, and the exception reaches that thread's caller.
   *
   * @param stage what is being done, in a few words for people
   * @param fraction how much of this stage is done, from 0 to 1
   */
  void update(String stage, double fraction);
}
