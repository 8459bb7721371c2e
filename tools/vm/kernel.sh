# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Puts the kernels of the table "kernels" in the cache. Each is a directory with "image",
# "build" (what modules are built against) and "modules".

declare -A TRIPLETS=([arm64]=aarch64-linux-gnu [armhf]=arm-linux-gnueabihf [amd64]=x86_64-linux-gnu)
declare -A KBUILD_ARCHES=([arm64]=arm64 [armhf]=arm [amd64]=x86)
declare -A COMPILERS=([bookworm]=gcc-12 [trixie]=gcc-14)
KERNEL_SOURCE=$CACHE/linux-source-6.12

# select_kernel NAME: sets KERNEL, KERNEL_DIR, KERNEL_SUITE, DEB_ARCH and TRIPLET
select_kernel() {
	read -r KERNEL DEB_ARCH KERNEL_SUITE KERNEL_PACKAGE KERNEL_ORIGIN \
		< <(rows "$VM/kernels" | awk -v name="$1" '$1 == name') ||
		die "no kernel '$1'; there are: $(rows "$VM/kernels" | cut -f 1 | xargs)"
	TRIPLET=${TRIPLETS[$DEB_ARCH]}
	KERNEL_DIR=$CACHE/kernels/$KERNEL
	if [[ $KERNEL == debug ]]; then
		KERNEL_DIR+=-$(digest "$(grep CONFIG_ "$VM/debug.config" | sort)")
	fi
}

# use_kernel NAME: selects it, and fetches or builds it if need be
use_kernel() {
	local -A makers=([headers]=fetch_stock_kernel [superseded]=fetch_superseded_kernel
		[source]=build_debug_kernel)

	select_kernel "$1"
	use_compiler
	DEBIAN_SUITE=$KERNEL_SUITE cached "$KERNEL_DIR" "${makers[$KERNEL_ORIGIN]}"
}

# kernel_obstacle NAME: prints why that kernel cannot be had any more, if it cannot
kernel_obstacle() (
	set -e
	select_kernel "$1"
	[[ $KERNEL_ORIGIN == superseded && ! -e $KERNEL_DIR/.complete ]] || return 0
	DEBIAN_SUITE=$KERNEL_SUITE superseded_obstacle
)

# Debian's headers want the compiler of their own release. Sets COMPILER_TREE to where that is
# unpacked, or to nothing if the host's serves.
use_compiler() {
	local release=${KERNEL_SUITE%-backports} package

	COMPILER_TREE=
	[[ $KERNEL_ORIGIN != source && $release != "$(host_release)" ]] || return 0
	package=${COMPILERS[$release]}-${TRIPLET//_/-}
	# Debian 12 has no such name for the host's own architecture.
	[[ $release != bookworm || $TRIPLET != "$(host_triplet)" ]] || package=${COMPILERS[$release]}
	use_foreign "$release" "$package" libelf1
	COMPILER_TREE=$FOREIGN
}

# kbuild ARGUMENT...: make, set up for the selected kernel's architecture
kbuild() {
	PATH=${COMPILER_TREE:+$COMPILER_TREE/commands:}$PATH \
		make -s -j "$JOBS" ARCH="${KBUILD_ARCHES[$DEB_ARCH]}" CROSS_COMPILE="$TRIPLET-" "$@"
}

# Debian's modpost has the host's sizes of device tables built in, and rejects 32-bit ones.
rebuild_modpost() {
	local source=linux-source-${KERNEL%-*}

	debian_unpack "$(dpkg --print-architecture)" deb "$source"
	tar -x -I 'xz -T0' --wildcards -f "deb/usr/src/$source.tar.xz" \
		"$source/scripts/*" "$source/include/linux/*"
	kbuild -C build M="$PWD/$source/scripts/mod" HOSTCFLAGS="-I $PWD/$source/scripts/include"
	cp "$source/scripts/mod/modpost" build/scripts/mod
	rm -r deb "$source"
}

# releases_with_headers: those of the selected kernel's flavour, oldest first
releases_with_headers() {
	private_apt "$DEB_ARCH" apt-cache pkgnames linux-headers- |
		sed -En "s/^linux-headers-([0-9.]+(-|\+deb)[0-9.+]+-${KERNEL_PACKAGE##*-})\$/\1/p" |
		sort -V
}

# stock_release: the selected kernel's "uname -r". Until Debian has signed a new kernel, the
# meta-package names the one before, whose headers may be gone. Then this is the new one.
stock_release() {
	local image release

	image=$(debian_depends "$DEB_ARCH" "linux-image-$KERNEL_PACKAGE" linux-image-) || exit
	image=${image#linux-image-}
	for release in $(releases_with_headers); do
		dpkg --compare-versions "$release" ge "$image" || continue
		# A kernel that is named after a series must be of that series.
		[[ $KERNEL != [0-9]* || $release == "${KERNEL%-*}".* ]] || continue
		echo "$release"
		return
	done
	die "$DEBIAN_SUITE has no headers for Linux $image, nor for an update of it"
}

# image_packages RELEASE: the unsigned image, which Debian builds together with the headers.
# From Linux 6.19 on it comes in parts, and armhf has no signed one to tell it from.
image_packages() {
	private_apt "$DEB_ARCH" apt-cache pkgnames linux- | sort |
		grep -xF -e "linux-image-$1-unsigned" -e "linux-binary-unsigned-$1" \
			-e "linux-base-$1" -e "linux-modules-$1" || echo "linux-image-$1"
}

fetch_stock_kernel() {
	local release headers common tools parts

	release=$(stock_release) || exit
	headers=linux-headers-$release
	common=$(debian_depends "$DEB_ARCH" "$headers" linux-headers-)
	tools=$(debian_depends "$DEB_ARCH" "$headers" linux-kbuild-)
	debian_unpack "$DEB_ARCH" root "$headers" "$common"
	debian_unpack "$(dpkg --print-architecture)" root "$tools"
	sed -i "s|/usr/src/|$PWD/root&|g" "root/usr/src/$headers/Makefile"
	ln -s "root/usr/src/$headers" build
	[[ ! $COMPILER_TREE ]] || wrap_programs "$COMPILER_TREE" "$PWD"/root/usr/lib/linux-kbuild-*
	[[ $DEB_ARCH != armhf ]] || rebuild_modpost

	# x86-64 is only built for.
	[[ $DEB_ARCH != amd64 ]] || return 0
	mapfile -t parts < <(image_packages "$release")
	unpack_image "${parts[@]}"
}

# unpack_image PACKAGE...
unpack_image() {
	local builtin

	debian_unpack "$DEB_ARCH" root "$@"
	builtin=$(find root -name modules.builtin | grep .) || die "$1 has no modules.builtin"
	ln -s "${builtin%/*}" modules
	ln -s "$(find root -type f -name 'vmlinuz*' -print -quit)" image
}

use_kernel_source() {
	cached "$KERNEL_SOURCE" fetch_kernel_source
}

fetch_kernel_source() {
	debian_unpack "$(dpkg --print-architecture)" deb linux-source-6.12
	tar -x -I 'xz -T0' --strip-components=1 -f deb/usr/src/linux-source-6.12.tar.xz
	rm -r deb
}

build_debug_kernel() {
	local ignored

	use_kernel_source
	say "Building the debug kernel, once: about 15 minutes on two cores"
	kbuild -C "$KERNEL_SOURCE" O="$PWD/build" tinyconfig > /dev/null
	"$KERNEL_SOURCE/scripts/kconfig/merge_config.sh" -m -O build build/.config \
		"$VM/debug.config" > /dev/null
	kbuild -C build olddefconfig
	if ignored=$(grep ^CONFIG_ "$VM/debug.config" | grep -vxFf build/.config); then
		die "these lines of debug.config had no effect: $ignored"
	fi
	kbuild -C build Image modules
	kbuild -C build INSTALL_MOD_PATH="$PWD/root" modules_install
	ln -s build/arch/arm64/boot/Image image
	ln -s root/lib/modules/* modules
}
