#!/usr/bin/env bash
# Runs a Redis and some silos on this machine's loopback, without containers, until Ctrl-C.
# SILO_PROGRAM names a d2d-silo to use, such as the installed tool. Without it, this checkout's is built.
set -euo pipefail

silos=${1:-3}
port=${2:-6390}
if [[ $# -gt 2 || ! $silos =~ ^[1-9][0-9]?$ || ! $port =~ ^[1-9][0-9]{0,4}$ ]]; then
  echo "usage: $0 [SILOS] [REDIS_PORT]    (defaults: 3 and 6390)" >&2
  exit 2
fi
if ! command -v redis-server >/dev/null; then
  echo "error: redis-server is not installed. On Debian or Ubuntu: apt-get install redis-server" >&2
  exit 1
fi
if [[ -z ${SILO_PROGRAM:-} ]]; then
  project=$(dirname "$0")/../src/Silo
  dotnet build "$project" -c Release --verbosity quiet
  SILO_PROGRAM=$project/bin/Release/net10.0/d2d-silo
fi

logs=$(mktemp -d "${TMPDIR:-/tmp}/d2d-cluster.XXXXXX")
started=()

# Last started, first stopped: silos need Redis to leave cleanly.
stop() {
  for ((index = ${#started[@]} - 1; index >= 0; index--)); do
    if kill "${started[index]}" 2>/dev/null; then
      wait "${started[index]}" || true
    fi
  done
  rm -r "$logs"
}
trap stop EXIT
trap 'exit 0' INT TERM HUP

# start NAME READY_TEXT COMMAND...
start() {
  local name=$1 ready=$2
  shift 2
  : >"$logs/$name.log"
  # In a process group of its own, so that Ctrl-C reaches only this script.
  set -m
  "$@" </dev/null >>"$logs/$name.log" 2>&1 &
  set +m
  started+=($!)
  until grep -q "$ready" "$logs/$name.log"; do
    if ! kill -0 $! 2>/dev/null; then
      echo "error: $name did not start:" >&2
      tail -n 5 "$logs/$name.log" >&2
      exit 1
    fi
    sleep 0.1
  done
  echo "$name: process $!$(grep -o ', status .*' "$logs/$name.log" || true)"
}

start redis "Ready to accept" redis-server --bind 127.0.0.1 --port "$port" --save "" --dir "$logs"
for ((silo = 1; silo <= silos; silo++)); do
  start "silo-$silo" "Ready in" "$SILO_PROGRAM" --cluster "127.0.0.1:$port" --port 0 --gateway-port 0 --http-port 0
done

echo "Logs are in $logs. Ctrl-C stops the cluster. In another terminal:"
echo "  d2d run --cluster 127.0.0.1:$port"
wait
