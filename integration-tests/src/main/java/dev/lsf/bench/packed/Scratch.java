package dev.lsf.bench.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lsf.cli.Lsf;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder of files that the {@code lsf} command writes. */
final class Scratch implements Closeable {
  private final Path folder = Files.createTempDirectory("lsf-packed");

  Scratch() throws IOException {}

  Path file(String name) {
    return folder.resolve(name + ".parquet");
  }

  Path pack(Path source, String name, String... flags) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("pack", source.toString(), "--force", "-o", file(name).toString()));
    arguments.addAll(List.of(flags));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    if (Lsf.run(InputStream.nullInputStream(), messages, messages, arguments.toArray(String[]::new))
        != 0) {
      throw new IOException(messages.toString(UTF_8));
    }
    return file(name);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
