#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them all. Further arguments go to `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

if ! command -v dotnet >/dev/null; then
  echo "test.sh: dotnet was not found. Install the .NET 10 SDK." >&2
  exit 1
fi

# The tests start a real Redis, Prometheus and browser on free loopback ports. On Linux they also shift silos' clocks
# with faketime. Each tool has the name of its Debian package.
tools=(redis-server prometheus openssl)
if [ "$(uname -s)" = Darwin ]; then
  # The system's own openssl is LibreSSL, which lacks flags that the certificates need. Chrome is not on the PATH.
  if command -v brew >/dev/null; then
    PATH="$(brew --prefix)/opt/openssl@3/bin:$PATH"
  fi
  for app in "Google Chrome" Chromium; do
    if [ -x "/Applications/$app.app/Contents/MacOS/$app" ]; then
      export D2D_CHROMIUM="${D2D_CHROMIUM:-/Applications/$app.app/Contents/MacOS/$app}"
    fi
  done
else
  tools+=(faketime)
fi

missing=()
for tool in "${tools[@]}"; do
  command -v "$tool" >/dev/null || missing+=("$tool")
done
if [ -z "${D2D_CHROMIUM:-}" ] && ! command -v chromium chromium-browser google-chrome >/dev/null; then
  missing+=(chromium fonts-liberation)
fi

if [ ${#missing[@]} -gt 0 ]; then
  if ! command -v apt-get >/dev/null; then
    echo "test.sh: the tests need ${missing[*]}. Install them, and run this again." >&2
    echo "On a Mac: brew install redis prometheus openssl@3 && brew install --cask google-chrome" >&2
    exit 1
  fi
  as_root=(env)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get -o Acquire::Retries=3 -qq update
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get -o Acquire::Retries=3 -qq install --yes --no-install-recommends "${missing[@]}" >/dev/null
fi

case $(openssl version) in
  LibreSSL* | "OpenSSL 1."*)
    echo "test.sh: the tests need OpenSSL 3, not $(openssl version). On a Mac: brew install openssl@3" >&2
    exit 1
    ;;
esac

dotnet build -c Release

logs=$PWD/artifacts/test-results
rm -rf "$logs"
mkdir -p "$logs"

# One project at a time: the cluster tests time their failure detection, and need the cores to themselves.
status=0
VSTestResultsDirectory=$logs dotnet test -c Release --no-build -maxcpucount:1 --logger trx "$@" || status=$?

# dotnet test names the tests that it skips, but gives the reasons only in its log.
find "$logs" -name '*.trx' -exec cat {} + | awk -F '[<>]' '
  /<UnitTestResult / { is_skipped = /outcome="NotExecuted"/ }
  is_skipped && /<Message>/ { count[$3]++; is_skipped = 0 }
  END { for (reason in count) print "Skipped " count[reason] ": " reason }'
exit "$status"
