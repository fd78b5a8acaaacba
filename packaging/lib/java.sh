# shellcheck shell=sh
# Finds Java for the launchers.

fail() {
  echo "lathewatch: $*" >&2
  exit 1
}

# Sets java and java_version, or stops with a message.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Correct it or unset it."
  else
    java=$(command -v java) ||
      fail "Java 17 or newer is needed, and java is not on the PATH. On Debian: apt install default-jdk-headless"
  fi
  # The release file tells the version without the cost of starting a JVM.
  real_java=$(readlink -f "$java" 2>/dev/null) || real_java=$java
  java_version=$(sed -n 's/^JAVA_VERSION="\(.*\)".*/\1/p' "${real_java%/bin/java}/release" 2>/dev/null) || true
  [ -n "$java_version" ] ||
    java_version=$("$java" -version 2>&1 | sed -n 's/.* version "\([^"]*\)".*/\1/p')
  [ -n "$java_version" ] || fail "$java does not start. Install Java 17 or newer, or set JAVA_HOME."
  [ "${java_version%%[!0-9]*}" -ge 17 ] ||
    fail "Java 17 or newer is needed, and $java is $java_version. Set JAVA_HOME to a newer one."
}
