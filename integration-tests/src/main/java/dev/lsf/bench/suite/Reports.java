package dev.lsf.bench.suite;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Starts any class under {@code dev.lsf.bench} that has a {@code main}, by the rest of its name.
 */
final class Reports {
  private static final String PACKAGE = "dev.lsf.bench.";

  private Reports() {}

  static void run(String[] args) throws Exception {
    SortedMap<String, Class<?>> reports = find();
    Class<?> report = args.length == 0 ? null : reports.get(args[0]);
    if (args.length == 0 || args[0].equals("--help")) {
      reports.keySet().forEach(System.out::println);
    } else if (report == null) {
      System.err.println(
          "lsf: there is no report "
              + args[0]
              + "; there are "
              + String.join(", ", reports.keySet()));
      System.exit(2);
    } else {
      try {
        var main = report.getMethod("main", String[].class);
        main.setAccessible(true);
        main.invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
      } catch (InvocationTargetException e) {
        throw e.getCause() instanceof Exception cause ? cause : e;
      }
    }
  }

  private static SortedMap<String, Class<?>> find()
      throws IOException, URISyntaxException, ClassNotFoundException {
    SortedMap<String, Class<?>> reports = new TreeMap<>();
    try (JarFile jar =
        new JarFile(
            new File(Reports.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      for (String file : jar.stream().map(JarEntry::getName).toList()) {
        String name = file.replace('/', '.').replaceFirst("\\.class$", "");
        if (file.endsWith(".class")
            && name.startsWith(PACKAGE)
            && !name.contains("jmh_generated")) {
          Class<?> type = Class.forName(name, false, Reports.class.getClassLoader());
          if (type != Bench.class
              && Arrays.stream(type.getMethods()).anyMatch(m -> m.getName().equals("main"))) {
            reports.put(name.substring(PACKAGE.length()), type);
          }
        }
      }
    }
    return reports;
  }
}
