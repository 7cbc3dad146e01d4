# How the scripts in this folder install what they need. They run in the root of the repository.

# Installs those of these Debian packages that are missing.
need_packages() {
    local package missing=() root=()
    for package; do
        dpkg -s "$package" >/dev/null 2>&1 || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || root=(sudo)
    "${root[@]}" apt-get update -qq
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_node() {
    command -v npm >/dev/null || need_packages nodejs npm
}

# Prints the path of a rustc that can build for this target. If rustup cannot add the target, it
# comes from conda-forge, whose build of it works only with its own rustc.
rustc_for() {
    if [[ -d $(rustc --print target-libdir --target "$1") ]] || rustup target add "$1" >&2; then
        echo "$(rustc --print sysroot)/bin/rustc"
    else
        local folder=$PWD/target/conda/$1
        [[ -x $folder/bin/rustc ]] || micromamba create -q -y -p "$folder" -c conda-forge rust "rust-std-$1" >&2
        echo "$folder/bin/rustc"
    fi
}
