package dev.lsf.it.h2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropInJarTest {
  private static final String SHELL = "org.h2.tools.Shell";

  private Path jar;

  @BeforeEach
  void findJar() {
    File target = new File(System.getProperty("lsf.root"), "sql-functions/h2/target");
    File[] jars = target.listFiles((folder, name) -> name.endsWith("-all.jar"));
    assumeTrue(jars != null && jars.length > 0, "the jar is not packaged; run mvn verify");
    jar = jars[0].toPath();
  }

  @Test
  void isSmallAndHasOnlyOurPackages() throws IOException {
    assertThat(Files.size(jar)).isLessThan(3_000_000);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("dev/lsf/"));
    }
  }

  @Test
  void worksInH2sOwnShell(@TempDir Path directory) throws Exception {
    assertThat(
            shell(
                directory,
                """
                RUNSCRIPT FROM 'classpath:lsf/install.sql';
                CREATE TABLE t(id INT PRIMARY KEY, zip INT, city VARCHAR) AS
                  SELECT X, MOD(X * 7, 900), 'City number ' || MOD(X * 7, 900) / 2 FROM SYSTEM_RANGE(1, 9000);
                CALL lsf_compress('t', 'city')
                """))
        .contains("COMPRESSED");
    assertThat(shell(directory, "CALL lsf_get('t', 42)")).contains("City number 147");
  }

  private String shell(Path directory, String sql) throws Exception {
    Path h2 =
        Path.of(Class.forName(SHELL).getProtectionDomain().getCodeSource().getLocation().toURI());
    Process shell =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                h2 + File.pathSeparator + jar,
                SHELL,
                "-url",
                "jdbc:h2:" + directory.resolve("db"),
                "-sql",
                sql)
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).isZero();
    return output;
  }
}
