#!/usr/bin/env bash
# Hits runs on three real silos with every fault that d2d must survive, and holds each to the direct engine's fingerprint.
# The seed picks each run's scheduler, size, window and the slot of its fault. Needs redis-server, which ./test.sh installs.
#
#   tests/faults.sh [SEED]
set -euo pipefail
cd "$(dirname "$0")/.."

export FAULT_SEED="${1:-$RANDOM}"
if ! [[ $FAULT_SEED =~ ^[0-9]{1,9}$ ]]; then
  echo "The seed must be a whole number of at most 9 digits, not '$FAULT_SEED'." >&2
  exit 2
fi

echo "To repeat these trials: tests/faults.sh $FAULT_SEED"
dotnet run -c Release --project tests/Silo.Tests -- -class '*.FaultTests' -explicit only -showLiveOutput -noLogo
