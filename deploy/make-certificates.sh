#!/usr/bin/env bash
# Makes a private authority, and a certificate for the silos and one for coordinators.
# Run it again to renew the two: the authority is kept, so old and new certificates work together.
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || $1 == -* || ! ${2:-1} =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 FOLDER [DAYS]    DAYS is how long the certificates last (default: 365)" >&2
  exit 2
fi
days=${2:-365}

umask 077
mkdir -p "$1"
cd "$1"

new_key() {
  openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1"
}

# issue NAME USES: the files have the names that Kubernetes gives those of a TLS secret.
issue() {
  mkdir -p "$1"
  new_key "$1/tls.key"
  openssl req -new -key "$1/tls.key" -subj "/CN=d2d-$1" -out "$1/request.csr"
  openssl req -x509 -in "$1/request.csr" -CA ca.crt -CAkey ca.key -days "$days" -out "$1/tls.crt" \
    -config /dev/null -addext basicConstraints=critical,CA:FALSE -addext keyUsage=critical,digitalSignature \
    -addext "extendedKeyUsage=$2" -copy_extensions none
  rm "$1/request.csr"
  cp ca.crt "$1/ca.crt"
}

if [[ ! -e ca.crt && ! -e ca.key ]]; then
  new_key ca.key
  openssl req -x509 -new -key ca.key -subj "/CN=d2d authority" -days $((days + 3650)) -out ca.crt -config /dev/null \
    -addext basicConstraints=critical,CA:TRUE -addext keyUsage=critical,keyCertSign -addext subjectKeyIdentifier=hash
elif [[ ! -e ca.crt || ! -e ca.key ]]; then
  echo "error: $PWD has only one of ca.crt and ca.key. Bring the other back, or use a new folder." >&2
  exit 1
fi

issue silo serverAuth,clientAuth
issue coordinator clientAuth
echo "Give $PWD/silo to the silos and $PWD/coordinator to d2d. Keep ca.key to yourself."
