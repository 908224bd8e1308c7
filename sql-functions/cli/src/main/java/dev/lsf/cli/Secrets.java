package dev.lsf.cli;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The database password: where it comes from, and how it is kept out of messages. */
final class Secrets {
  static final String VARIABLE = "LSF_DB_PASSWORD";

  private static final Pattern IN_TEXT =
      Pattern.compile(
          "(?i)((?:password|pwd)=)(?:\\{[^}]*}|[^;&\\n]*?(?=[;&\\n]|[\"']?$|[\"'] ))"
              + "|(://[^/:@\\s;]+:|:thin:[^/@\\s]+/)\\S+(?=@)");

  private Secrets() {}

  static @Nullable String password() {
    return System.getenv(VARIABLE);
  }

  /** Drivers quote the URL in their errors, and a URL may hold a password. */
  static String hide(String text) {
    String password = password();
    String hidden = IN_TEXT.matcher(text).replaceAll("$1$2***");
    return password == null || password.isEmpty() ? hidden : hidden.replace(password, "***");
  }
}
