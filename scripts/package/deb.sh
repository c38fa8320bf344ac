#!/usr/bin/env bash
# Builds BUILD/wirebench_VERSION_ARCH.deb from what `make install` installs. It needs no root.
#   scripts/package/deb.sh BUILD VERSION
set -euo pipefail
umask 022

build=$1 version=$2
architecture=$(dpkg --print-architecture)
libdir=usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/wirebench

"${MAKE:-make}" -s install BUILD="$build" DESTDIR="$root" PREFIX=/usr LIBDIR="/$libdir" >/dev/null
package=$(realpath "$build")/wirebench_${version}_$architecture.deb
cd "$root"
library=$libdir/$(readlink "$libdir/libwirebench.so")
strip --strip-unneeded usr/bin/wirebench "$library"
strip --strip-debug "$libdir/libwirebench.a"
gzip -9n usr/share/man/man1/wirebench.1
size=$(du -sk usr | cut -f 1)

mkdir DEBIAN
find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums
echo "libwirebench ${library##*.} wirebench (>= $version)" >DEBIAN/shlibs
echo "activate-noawait ldconfig" >DEBIAN/triggers

# dpkg-shlibdeps works only where there is a source package's control file.
echo "Source: wirebench" >../control
depends=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/wirebench" "$root/$library")

cat >DEBIAN/control <<END
Package: wirebench
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-Local build} <${DEBEMAIL:-$(id -un)@localhost}>
Installed-Size: $size
Depends: ${depends#shlibs:Depends=}
Suggests: ngspice, slurm-client, libgsl-dev, libsuitesparse-dev
Section: electronics
Priority: optional
Description: check interconnect delay, slew and noise formulas against ngspice
 wirebench reads or generates nets, simulates them with embedded ngspice, and
 tabulates the error of each closed-form metric at near, mid and far sinks.
 The package also holds libwirebench, the metrics as a C library.
END
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "  DEB $package"
