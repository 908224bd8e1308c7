package dev.lsf.h2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.h2.tools.Shell;

/** Starts other JVMs. */
final class Jvm {
  private Jvm() {}

  /** A class path of H2 alone. */
  static String h2Only() throws URISyntaxException {
    return Path.of(Shell.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .toString();
  }

  static Process start(String classPath, Class<?> main, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  /** What H2's own Shell prints for these statements. */
  static String shell(String classPath, String url, String sql)
      throws IOException, InterruptedException {
    Process shell =
        start(classPath, Shell.class, "-url", url, "-user", "sa", "-password", "", "-sql", sql);
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    shell.waitFor();
    return output;
  }
}
