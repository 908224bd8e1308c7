package dev.lsf.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Map;

/**
 * Lets a command undo its work on Ctrl-C. A shutdown hook would be too late: H2's own hook closes
 * the database at the same moment.
 */
final class Signals {
  /** The exit statuses that shells expect: 128 and the signal's number. */
  private static final Map<String, Integer> STATUSES = Map.of("INT", 130, "TERM", 143);

  private Signals() {}

  /**
   * {@code sun.misc.Signal} is exported for this use, but naming it draws a warning that can't be
   * suppressed.
   */
  static void cancelOnInterrupt(Terminal terminal) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      var cancel =
          MethodHandles.lookup()
              .findVirtual(
                  Terminal.class, "cancelAndExit", MethodType.methodType(void.class, int.class));
      for (var named : STATUSES.entrySet()) {
        var action =
            MethodHandles.dropArguments(
                MethodHandles.insertArguments(cancel, 0, terminal, named.getValue()), 0, signal);
        signal
            .getMethod("handle", signal, handler)
            .invoke(
                null,
                signal.getConstructor(String.class).newInstance(named.getKey()),
                MethodHandleProxies.asInterfaceInstance(handler, action));
      }
    } catch (ReflectiveOperationException unavailable) {
      // Then Ctrl-C ends the command as a crash would, which loses nothing that was there before.
    }
  }
}
