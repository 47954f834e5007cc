#!/usr/bin/env bash
# Hits runs with every fault that d2d must survive, and holds each to the direct engine's fingerprint.
# The seed picks each run's scenario and the moment of its faults.
#
#   tests/faults.sh [SEED] [PART...]
#
#   injected     1,000 failed or late calls, lost grains, torn checkpoints and full disks, in one process
#   processes    signals to real silos, Redis and d2d on loopback
#   partitions   a cut and healed network between four silos with mutual TLS
#   delay        prints a slot's time against the network's round trip; runs only when it is named
#
# ./test.sh installs what the first two need. The last two need Linux, root and these Debian packages:
# iproute2 nftables, and for delay also iputils-ping vde-switch vde-wirefilter.
set -euo pipefail
cd "$(dirname "$0")/.."

export FAULT_SEED=$RANDOM
if [[ ${1:-} =~ ^[0-9]{1,9}$ ]]; then
  FAULT_SEED=$1
  shift
fi
[[ $# -gt 0 ]] || set -- injected processes partitions

require() {
  for tool in "$@"; do
    if ! command -v "$tool" >/dev/null; then
      echo "error: '$part' needs $tool. The top of tests/faults.sh names the packages." >&2
      exit 2
    fi
  done
}

for part in "$@"; do
  case $part in
    injected) ;;
    processes) require redis-server ;;
    partitions | delay)
      if [[ $(id -u) -ne 0 ]]; then
        echo "error: '$part' needs root. Without it: tests/faults.sh $FAULT_SEED injected processes" >&2
        exit 2
      fi
      require redis-server openssl unshare ip nft
      [[ $part == partitions ]] || require ping vde_switch wirefilter
      ;;
    *)
      echo "error: '$part' is neither a seed of at most 9 digits nor injected, processes, partitions or delay." >&2
      exit 2
      ;;
  esac
done

echo "To repeat these trials: tests/faults.sh $FAULT_SEED $*"
dotnet build -c Release tests/Silo.Tests --verbosity quiet
trials=(tests/Silo.Tests/bin/Release/net10.0/D2DActors.Silo.Tests -explicit only -showLiveOutput -noLogo -class)

# With a network, a /run and processes of their own, the trials touch nothing of this machine's and leave nothing.
isolated() {
  FAULT_NAMESPACE=1 unshare --net --mount-proc --pid --kill-child sh -ec 'mount -t tmpfs none /run; "$@"' sh "$@"
}

for part in "$@"; do
  case $part in
    injected) "${trials[@]}" '*.InjectedFaultTests' ;;
    processes) "${trials[@]}" '*.FaultTests' ;;
    partitions) isolated "${trials[@]}" '*.PartitionTests' ;;
    delay) isolated "${trials[@]}" '*.DelayTests' ;;
  esac
done
