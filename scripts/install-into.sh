#!/bin/sh
# Usage: install-into.sh VENV REQUIREMENT...
# uv is several times faster than pip. It ignores pip's settings, so pip has the last try.
set -eu
python=$1/bin/python
shift

pip() { "$python" -m pip install --quiet --disable-pip-version-check "$@"; }

if [ -z "$("$python" -m pip config list | grep -E '\.index-url' || true)" ] &&
    pip 'uv>=0.9,<1' && "$python" -m uv pip install --quiet --python "$python" "$@"; then
    exit 0
fi
pip "$@"
