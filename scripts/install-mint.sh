#!/bin/sh
# Install Nutshell, the Cashu mint and wallet that the ecash tests run on loopback.
# It pins an old `cryptography`, so it gets an environment of its own.
set -eu
cd "$(dirname "$0")/.."

venv=.venv-mint
# Nutshell 0.20.2 does not start with later versions of the other two.
set -- 'cashu==0.20.2' 'marshmallow<4' 'limits<5'

if [ -x "$venv/bin/python" ] && [ "$(cat "$venv/installed" 2>/dev/null)" = "$*" ]; then
    exit 0
fi

echo "Installing the test mint in $venv" >&2
"${PYTHON:-python3}" -m venv --clear "$venv"
scripts/install-into.sh "$venv" "$@"
echo "$*" > "$venv/installed"
