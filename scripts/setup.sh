#!/usr/bin/env bash
# Names and installs the packages that the given groups of scripts/packages.txt still lack.
#   scripts/setup.sh [--check] GROUP...
# With --check it installs nothing, and fails if anything is missing.
set -euo pipefail

list=$(dirname "$0")/packages.txt
read -ra compiler <<<"${CC:-cc}"
read -ra flags <<<"-isystem /usr/include/suitesparse ${CPPFLAGS:-}"

# Prints "PACKAGE PROBE" for each package in the groups.
entries() {
    awk -v groups=" $* " 'NF == 3 && index(groups, " " $1 " ") && !seen[$2]++ { print $2, $3 }' "$list"
}

is_present() {
    local package=$1 probe=$2
    case $probe in
    \<*) printf '#if !__has_include(%s)\n#error\n#endif\n' "$probe" |
        "${compiler[@]}" "${flags[@]}" -E -x c - ;;
    \$CC) command -v "${compiler[0]}" ;;
    /*) test -e "$probe" ;;
    -) ! command -v dpkg-query || [[ $(dpkg-query -W -f '${db:Status-Status}' "$package") = installed* ]] ;;
    *) command -v "$probe" ;;
    esac >/dev/null 2>&1
}

find_missing() {
    local package probe
    missing=()
    while read -r package probe; do
        is_present "$package" "$probe" || missing+=("$package")
    done < <(entries "$@")
}

give_up() {
    echo "$1" >&2
    echo "On Debian:  sudo apt-get install ${missing[*]}" >&2
    exit 1
}

install_missing() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    command -v apt-get >/dev/null || give_up "There is no apt-get here: install their equivalents."
    if ((EUID != 0)); then
        command -v sudo >/dev/null || give_up "Installing them takes root, and there is no sudo."
        apt=(sudo "${apt[@]}")
    fi
    # An unrelated source that is down fails the update, but need not fail the installation.
    "${apt[@]}" -q update || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" || give_up "apt-get failed."
}

only_check=false
if [[ ${1:-} = --check ]]; then
    only_check=true
    shift
fi
for group in "${@:-}"; do
    if [[ -z $(entries "$group") ]]; then
        echo "usage: $0 [--check] GROUP..." >&2
        awk 'NF == 3 && $1 != "#" && !seen[$1]++ { all = all " " $1 } END { print "groups:" all }' "$list" >&2
        exit 2
    fi
done

find_missing "$@"
((${#missing[@]})) || exit 0
echo "Missing packages: ${missing[*]}" >&2
$only_check && give_up "'$0 $*' installs them."
install_missing
find_missing "$@"
((${#missing[@]} == 0)) || give_up "Still missing after the installation: ${missing[*]}"
