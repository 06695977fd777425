#!/bin/sh
# Runs Maven: the installed one if it is 3.8.7 or later, and otherwise the version pinned in .mvn/wrapper.
set -eu
wrapper=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)/.mvn/wrapper

recent_enough() {
  # shellcheck disable=SC2046 # splits the version into its three numbers
  set -- $(mvn -B -v 2>/dev/null | sed -n 's/.*Apache Maven \([0-9]*\)\.\([0-9]*\)\.\([0-9]*\).*/\1 \2 \3/p')
  [ $# -eq 3 ] && [ $(($1 * 10000 + $2 * 100 + $3)) -ge 30807 ]
}

pinned() {
  sed -n "s/^$1=//p" "$wrapper/maven.properties" | tr -d '\r'
}

if recent_enough; then
  exec mvn "$@"
fi

url=$(pinned url)
home=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/$(basename "$url" -bin.zip)
if [ ! -f "$home/bin/mvn" ]; then
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  if ! command -v "$java" >/dev/null; then
    echo "mvnw: found no Java; install a JDK, 17 or later, or set JAVA_HOME" >&2
    exit 1
  fi
  echo "mvnw: downloading $url" >&2
  "$java" "$wrapper/FetchMaven.java" "$url" "$(pinned sha512)" "$home"
fi
exec sh "$home/bin/mvn" "$@"
