#!/bin/sh
# Install Chromium and Firefox for the browser tests, or say what to install.
# Without them those tests are skipped, so this fails only where CI is set.
set -eu

has() {
    for program; do
        command -v "$program" >/dev/null 2>&1 && return 0
    done
    return 1
}

missing() {
    has chromium chromium-browser /Applications/Chromium.app/Contents/MacOS/Chromium ||
        printf 'chromium '
    has firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox ||
        printf 'firefox-esr '
    # For the tests of `louver demo`, which opens a window.
    [ "$(uname)" != Linux ] || has Xvfb || printf 'xvfb '
}

packages=$(missing)
[ -n "$packages" ] || exit 0

if [ "$(id -u)" = 0 ] && has apt-get; then
    echo "Installing $packages" >&2
    export DEBIAN_FRONTEND=noninteractive
    # shellcheck disable=SC2086
    { apt-get update -qq && apt-get install -y -qq --no-install-recommends $packages; } >&2 || true
    packages=$(missing)
    [ -n "$packages" ] || exit 0
fi

cat >&2 <<END
The browser tests need: $packages
  Debian:  sudo apt-get install $packages
  Fedora:  sudo dnf install chromium firefox xorg-x11-server-Xvfb
  macOS:   brew install --cask chromium firefox
Google Chrome will not do: it cannot load an extension from the command line.
END
[ -z "${CI:-}" ]
