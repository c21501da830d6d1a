# shellcheck shell=bash
# Installs tools for the scripts that source it.

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300 "$@" >&2
}

# Installs those of the Debian packages named that are missing.
install_packages() {
    local package missing=()
    for package; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    apt_get update
    apt_get install --no-install-recommends "${missing[@]}"
}

# Makes a Python environment in the folder $1, and hands the other arguments to pip.
python_environment() {
    local folder=$1
    shift
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv ca-certificates
    "$folder/bin/python" -m pip --version >/dev/null 2>&1 || python3 -m venv --clear "$folder"
    "$folder/bin/python" -m pip install --quiet --disable-pip-version-check "$@" >&2
}

# Puts npm, and Node 20.19 or later, on the PATH. Debian 12's Node is older, so a newer one may go in the folder $1.
install_node() {
    command -v npm >/dev/null || install_packages npm
    node -e 'const [major, minor] = process.versions.node.split("."); process.exit(+(major * 100 + +minor < 2019))' &&
        return
    npm install --prefix "$1" --no-audit --no-fund "node-linux-$(node -p process.arch)@22.14.0"
    PATH=$1/node_modules/.bin:$PATH
}
