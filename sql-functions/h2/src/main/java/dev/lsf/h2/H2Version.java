package dev.lsf.h2;

import java.util.List;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.mvstore.FileStore;

/** The H2 versions whose internals this package has been tested against; install.sql agrees. */
final class H2Version {
  private static final boolean SERVED =
      List.of("2.3.232", "2.4.240", "2.5.252").contains(Constants.VERSION);

  private H2Version() {}

  /**
   * H2 2.5.252 may lay out a chunk of its file while another thread still saves the one before. It
   * then omits that one, and a crash at this point leaves any table with "Chunk not found". Without
   * the saving thread, H2 saves each chunk as soon as it is laid out, as older versions in effect
   * do.
   */
  static void saveChunksInOrder(Database database) {
    FileStore<?> file = database.getStore().getMvStore().getFileStore();
    if (file != null && Constants.VERSION.equals("2.5.252")) {
      Internals.stopSavingThread(file);
    }
  }

  static void check() {
    if (!SERVED) {
      throw Errors.unsupported(
          "LSF Codec works with H2 2.3.232, 2.4.240 and 2.5.252, and this is H2 "
              + Constants.VERSION
              + ".");
    }
  }
}
