#!/usr/bin/env bash
# Installs or removes wirebench's files. scripts/make/install.mk runs it, and sets the variables.
#   place.sh install|uninstall
set -euo pipefail
umask 022

action=$1
here=$(dirname "$0")

# place MODE PATH COMMAND...: the file is what the command prints.
place() {
    local path=$DESTDIR$2
    rm -f "$path"
    [[ $action = install ]] || return 0
    echo "  INSTALL $path"
    mkdir -p "$(dirname "$path")"
    "${@:3}" >"$path"
    chmod "$1" "$path"
}

pkg_config_file() {
    cat <<END
prefix=${PREFIX// /\\ }
libdir=${LIBDIR/#"$PREFIX"/\$\{prefix\}}
includedir=${INCLUDEDIR/#"$PREFIX"/\$\{prefix\}}

Name: wirebench
Description: Interconnect delay, slew and noise metrics on plain arrays
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir} -lwirebench -lm
Libs.private: $METRICS_LIBS
END
}

# A shell leaves the tilde of PREFIX=~/x alone when it is not bash.
for name in DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR; do
    declare "$name=${!name/#\~/$HOME}"
done

place 755 "$BINDIR/wirebench" cat "$BUILD/wirebench"
place 755 "$BINDIR/wirebench-slurm" cat scripts/slurm/wirebench-slurm
place 644 "$LIBDIR/libwirebench.a" cat "$BUILD/libwirebench.a"
place 644 "$LIBDIR/$SONAME" cat "$BUILD/$SONAME"
place 644 "$LIBDIR/pkgconfig/wirebench.pc" pkg_config_file
place 644 "$INCLUDEDIR/wirebench.h" cat metrics/wirebench.h
place 644 "$DATADIR/man/man1/wirebench.1" "$here/man.sh" "$BUILD/wirebench" "$VERSION"
place 644 "$DATADIR/bash-completion/completions/wirebench" cat "$here/completion.bash"
for page in docs/*.md; do
    place 644 "$DATADIR/doc/wirebench/${page#docs/}" cat "$page"
done

if [[ $action = install ]]; then
    ln -sf "$SONAME" "$DESTDIR$LIBDIR/libwirebench.so"
else
    rm -f "$DESTDIR$LIBDIR/libwirebench.so"
    rmdir "$DESTDIR$DATADIR/doc/wirebench" 2>/dev/null || true
fi
if [[ -z $DESTDIR && $EUID = 0 ]] && command -v ldconfig >/dev/null; then
    ldconfig
fi
