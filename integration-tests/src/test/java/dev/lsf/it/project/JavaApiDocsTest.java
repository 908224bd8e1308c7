package dev.lsf.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the page's Java blocks as one program, which must print the page's text blocks. */
class JavaApiDocsTest {
  @Test
  void theExamplesPrintWhatThePageSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of(System.getProperty("lsf.root"), "docs", "java-api.md"));
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "import dev.lsf.column.*; import dev.lsf.data.*; import dev.lsf.plan.*; import java.util.*;"
            + "class Example { public static void main(String[] args) {"
            + blocks(page, "java")
            + "}}");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isNotEmpty()
        .isEqualToNormalizingNewlines(blocks(page, "text"));
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }
}
