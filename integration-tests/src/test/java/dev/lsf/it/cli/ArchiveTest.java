package dev.lsf.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.JDBC;

/** Uses the unpacked archive from a shell, outside the checkout and under a path with a space. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
  private static final Path ROOT = Path.of(System.getProperty("lsf.root"));

  @TempDir static Path tools;
  private static Path bin;

  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    List<Path> archives;
    try (Stream<Path> built = Files.list(ROOT.resolve("sql-functions/cli/target"))) {
      archives = built.filter(file -> file.toString().endsWith(".tar.gz")).toList();
    }
    assumeTrue(archives.size() == 1, "the archive is built by mvn verify, without -Dquick");
    Path home = Files.createDirectory(tools.resolve("my tools"));
    Process tar =
        new ProcessBuilder("tar", "-xzf", archives.get(0).toString(), "--strip-components=1")
            .directory(home.toFile())
            .start();
    assertThat(tar.waitFor()).isZero();
    bin = home.resolve("bin");
  }

  private Process start(String command) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    shell.environment().merge("PATH", bin.toString(), (path, ours) -> ours + ":" + path);
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("LSF_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    shell.environment().remove("JAVA_TOOL_OPTIONS");
    return shell.redirectErrorStream(true).redirectOutput(tools.resolve("output").toFile()).start();
  }

  /** Both output streams of a command that must succeed. */
  private String sh(String command) throws Exception {
    Process process = start(command);
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).as(command).isTrue();
    String output = Files.readString(tools.resolve("output"));
    assertThat(process.exitValue()).as("%s%n%s", command, output).isZero();
    return output;
  }

  /** In the manual, three dots stand for any text. */
  @Test
  void theManualsExamplesPrintWhatItShows() throws Exception {
    Matcher example =
        Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)")
            .matcher(Files.readString(ROOT.resolve("docs/cli.md")));
    int count = 0;
    for (; example.find(); count++) {
      String shown =
          Stream.of(example.group(2).split("\\.\\.\\.", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*", "(?s)", ""));
      assertThat(sh(example.group(1))).as(example.group(1)).matches(shown);
    }
    assertThat(count).isGreaterThan(10);
  }

  @Test
  void hasBothLaunchersAndAVersion() throws Exception {
    assertThat(bin.resolve("lsf.cmd")).content().contains("lib\\lsf.jar", "\r\n");
    assertThat(sh("ln -s \"$(command -v lsf)\" link && ./link --version && rm link"))
        .matches("lsf \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void anAsciiLocaleAndAClosedPipeDoNoHarm() throws Exception {
    String query = "\"SELECT '$(printf '\\303\\251')' AS e FROM SYSTEM_RANGE(1, 200000)\"";
    assertThat(sh("LC_ALL=C lsf sql --db jdbc:h2:mem: --format csv " + query + " | head -n 2"))
        .isEqualTo("E\né\n");
  }

  @Test
  void takesThePasswordFromTheEnvironmentAndKeepsItNowhere() throws Exception {
    String login = "LSF_DB_USER=ann LSF_DB_PASSWORD=hunter2 ";
    sh(login + "lsf sql --db jdbc:h2:./db 'CREATE TABLE t AS SELECT 1 AS a'");
    assertThat(sh("! lsf sql --db jdbc:h2:./db --user ann 'TABLE t'"))
        .contains("Wrong user name or password");
    assertThat(
            sh(
                login
                    + "lsf pack --db jdbc:h2:./db --query 'TABLE t' -o t.parquet && ! grep -r hunter2 ."))
        .startsWith("Packed 1 ")
        .hasLineCount(1);
  }

  @Test
  void loadsADriverThatWeDoNotShip() throws Exception {
    Files.copy(
        Path.of(JDBC.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
        folder.resolve("sqlite.jar"));
    String pack =
        "lsf pack --db jdbc:sqlite::memory: --query \"SELECT 7 AS n, 'x' AS s\" -o t.parquet";
    assertThat(sh("! " + pack)).contains("--driver");
    assertThat(sh(pack + " --driver sqlite.jar >/dev/null && lsf unpack t.parquet"))
        .isEqualTo("n,s\n7,x\n");
  }

  @Test
  void aStoppedImportLeavesNoTable() throws Exception {
    sh("{ echo n; seq 1500000; } > big.csv");
    Process running = start("exec lsf import big.csv --db jdbc:h2:./db");
    Path database = folder.resolve("db.mv.db");
    while (running.isAlive() && !(Files.exists(database) && Files.size(database) > 200_000)) {
      running.waitFor(20, TimeUnit.MILLISECONDS);
    }
    running.destroy();
    assertThat(running.waitFor()).as("stopped by the signal").isEqualTo(143);
    assertThat(tools.resolve("output")).isEmptyFile();
    assertThat(sh("lsf sql --db jdbc:h2:./db --format csv 'SHOW TABLES'")).hasLineCount(1);
  }
}
