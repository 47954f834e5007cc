#!/usr/bin/env bash
# Waits until the coordinator Job has ended, and exits with 0 if it is complete and 1 if it has failed.
# kubectl wait watches for one condition only, so it would sit out its whole time-out on a failed Job.
set -euo pipefail

namespace=${1:-d2d}
if [[ $# -gt 1 || $namespace == -* ]]; then
  echo "usage: $0 [NAMESPACE]    (default: d2d)" >&2
  exit 2
fi

while true; do
  conditions=$(kubectl -n "$namespace" get job coordinator -o 'jsonpath={.status.conditions[?(@.status=="True")].type}')
  case " $conditions " in
    *" Complete "*)
      echo "The Job is complete."
      exit 0
      ;;
    *" Failed "*)
      echo "error: the Job has failed. The last lines of its pods:" >&2
      kubectl -n "$namespace" logs --selector app.kubernetes.io/name=coordinator --tail 10 >&2 || true
      exit 1
      ;;
  esac
  sleep "${POLL_SECONDS:-5}"
done
