# shellcheck shell=sh
# What the scripts of this folder share: finding packages and configuring builds. They set $root first.
: "${root:?}"

# A need is DEBIAN_PACKAGE=PROBE. The probe is a command, a NAME.pc, a header or a path.
BUILD_NEEDS='gcc=cc binutils=objcopy libc6-dev=stdio.h meson=meson ninja-build=ninja pkg-config=pkg-config
    libexpat1-dev=expat.pc libcairo2-dev=cairo.pc libfreetype-dev=freetype2.pc libharfbuzz-dev=harfbuzz.pc
    libfontconfig-dev=fontconfig.pc libfribidi-dev=fribidi.pc libunibreak-dev=linebreak.h zlib1g-dev=zlib.pc
    libpng-dev=libpng.pc libjpeg-dev=libjpeg.pc libgif-dev=gif_lib.h
    libwebp-dev=libwebp.pc liblcms2-dev=lcms2.pc proj-bin=cs2cs'
# shellcheck disable=SC2034
TEST_NEEDS="$BUILD_NEEDS libcriterion-dev=criterion.pc parallel=parallel poppler-utils=pdftotext qpdf=qpdf
    ghostscript=gs
    fonts-dejavu-core=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

is_present() {
    case $1 in
    /*) [ -e "$1" ] ;;
    *.pc) pkg-config --exists "${1%.pc}" ;;
    *.h) printf '#include <%s>\n' "$1" | cc -E - ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# require NEEDS: installs what is missing, or lists it and fails where there is no apt.
require() {
    missing=
    for need in $1; do
        is_present "${need#*=}" || missing="$missing ${need%%=*}"
    done
    [ -n "$missing" ] || return 0
    if ! is_present apt-get || { [ "$(id -u)" != 0 ] && ! is_present sudo; }; then
        echo "Install these packages (by their Debian names), then try again:$missing" >&2
        return 1
    fi
    echo "Installing:$missing" >&2
    # One unreachable source fails the update, though the others may have all that we need.
    as_root apt-get -qq update </dev/null >&2 || true
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends install $missing \
        </dev/null >&2
}

# configure FOLDER [MESON_OPTION...]: makes a build folder, or gives the options to the one that is there.
configure() {
    folder=$1
    shift
    if [ ! -f "$folder/build.ninja" ]; then
        meson setup "$@" "$folder" "$root" </dev/null >&2
    elif [ $# -gt 0 ]; then
        meson configure "$@" "$folder" </dev/null >&2
    fi
}
