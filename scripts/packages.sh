# shellcheck shell=bash
# Debian and Ubuntu packages, for scripts/run and .ci/run. Source this file.

# shellcheck disable=SC2034
WINDOW_PACKAGES=(libgl1 libgl1-mesa-dri libegl1 libegl-mesa0 libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1 libxrender1)
# shellcheck disable=SC2034
HEADLESS_PACKAGES=(xvfb xauth)

# Installs those of the named packages that are missing. Without apt it does nothing.
install_missing() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *"ok installed"* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
