package dev.lsf.cli;

import dev.lsf.parquet.PackedTable;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Checks a packed table's checksums, rows and keys.",
    footer = "  lsf verify orders.parquet")
final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "PACKED", description = UnpackCommand.PACKED)
  Path packed = Path.of("");

  @Override
  void run() throws IOException {
    terminal().begin("verifying " + packed);
    try (PackedTable table = PackedTable.open(packed)) {
      table.verify();
      terminal().print("%s: OK, %s", packed, rows(table.rowCount()));
    }
  }
}
