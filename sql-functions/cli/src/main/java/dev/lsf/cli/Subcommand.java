package dev.lsf.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every subcommand shares. Picocli sets the annotated fields before it calls one. */
abstract class Subcommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  CommandSpec spec;

  abstract void run() throws IOException, SQLException;

  @Override
  public final Integer call() throws IOException, SQLException {
    run();
    return ExitCode.OK;
  }

  final Terminal terminal() {
    return ((Lsf) spec.root().userObject()).terminal;
  }

  final ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Refuses, before any work, a file that can't or mustn't be written. */
  static void checkOutput(Path file, boolean force) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IOException(file + " is a folder; name a file to write");
    } else if (!Files.isDirectory(folder)) {
      throw new IOException("can't write " + file + ": there is no folder " + folder);
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + " is not a regular file");
    } else if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(file + " already exists; pass --force to replace it");
    }
  }

  static String rows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }
}
