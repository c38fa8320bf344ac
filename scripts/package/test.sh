#!/usr/bin/env bash
# Installs under a scratch prefix, uses every installed file from outside the checkout, uninstalls,
# and looks into the package that `make deb` built.
#   scripts/package/test.sh BUILD VERSION
set -euo pipefail

build=$(realpath "$1") version=$2 top=$PWD
make=("${MAKE:-make}" -s -C "$top" BUILD="$1")
read -ra compiler <<<"${CC:-cc}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

check() {
    "${@:2}" >output 2>&1 || { echo "FAILED  $1" && cat output && exit 1; }
    echo "ok      $1"
}

has() {
    grep -qwF -e "$1" <<<"$2" || { echo "no '$1' in: $2" && false; }
}

is_empty() {
    [[ -z $1 ]] || { echo "$1" && false; }
}

# Prints what bash would offer at the end of a command line.
# shellcheck disable=SC2034 # the completion reads them
offers() {
    local COMP_LINE=$1 COMP_POINT=${#1} COMPREPLY=()
    # shellcheck source=scripts/package/completion.bash
    source prefix/share/bash-completion/completions/wirebench
    _wirebench wirebench
    echo "${COMPREPLY[*]}"
}

links() {
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs "$@" wirebench)
    "${compiler[@]}" user.c "$@" "${flags[@]}" -o user && LD_LIBRARY_PATH=prefix/lib ./user
}

cat >user.c <<'END'
#include <wirebench.h>
int main(void) { return !wb_metric_find("weibull"); }
END

check "make install, staged in DESTDIR" "${make[@]}" install DESTDIR="$work/stage" PREFIX="$work/prefix"
mv "stage$work/prefix" prefix
PATH=$work/prefix/bin:$PATH
check "reproduce runs outside the checkout" wirebench reproduce agarwal
check "validate writes its report" wirebench validate routed:nets=10 --out run
check "a program links with the shared library" links
check "and with the static one" links --static

page=prefix/share/man/man1/wirebench.1
check "the manual page has no fault" is_empty "$(groff -man -ww -z "$page" 2>&1)"
check "it has the commands' options" has --coupling-factor "$(groff -man -Tascii -P-cbu "$page")"
check "bash completes a command" has validate "$(offers 'wirebench va')"
check "an option" has --baseline "$(offers 'wirebench gate --ba')"
check "a metric" has elmore,d2m "$(offers 'wirebench validate --metrics elmore,d2')"
check "a generator's key" has nodes= "$(offers 'wirebench validate tree:nets=5,no')"

check "make uninstall" "${make[@]}" uninstall DESTDIR="$work" PREFIX=/prefix
check "it leaves no file" is_empty "$(find prefix ! -type d)"

package=$build/wirebench_${version}_$(dpkg --print-architecture).deb
dpkg-deb --extract "$package" unpacked
check "the package depends on ngspice's library" has libngspice0 "$(dpkg-deb --field "$package" Depends)"
check "its program runs" has "$version" "$(unpacked/usr/bin/wirebench --version)"
