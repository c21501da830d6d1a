# Sourced by `run` and `lint`.

# Installs the Debian packages named, asking for root only if it must.
install_packages() {
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    $as_root apt-get update -qq >&2
    $as_root apt-get install -qq -y --no-install-recommends "$@" >&2
}

# Makes a Python environment in the folder $1, and hands the other arguments to pip.
python_environment() {
    folder=$1
    shift
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3 python3-venv
    [ -x "$folder/bin/pip" ] || python3 -m venv "$folder"
    "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
}
