# shellcheck shell=bash disable=SC2034
# The Debian packages that ./run and the scripts in .ci/ need, and how they are installed.

# The number of this Debian, or nothing on another system. Testing has no number yet.
debian_release() {
  local ID='' VERSION_ID=''
  # shellcheck source=/dev/null
  if [ -r /etc/os-release ]; then source /etc/os-release; fi
  if [ "$ID" = debian ]; then echo "${VERSION_ID:-testing}"; fi
}
debian=$(debian_release)

core_packages=(
  g++ cmake ninja-build ccache libboost-dev libhwy-dev libtbb-dev libgtest-dev librapidcheck-dev
)
build_packages=(
  "${core_packages[@]}" paraview-dev python3-paraview python3-numpy libgdcm-dev libteem-dev
  libdeflate-dev pybind11-dev
  # ParaView's CMake files ask for these, though paraview-dev does not depend on them.
  python3-dev libdouble-conversion-dev libexpat1-dev libjpeg-dev liblz4-dev liblzma-dev libpng-dev
  libopenmpi-dev libtiff-dev libutfcpp-dev zlib1g-dev
)
# Qt's packages are for the panel. Without the one for SVG, ParaView's buttons have no icons.
qt6_packages=(qt6-base-dev qt6-5compat-dev qt6-svg-dev qt6-svg-plugins qt6-tools-dev)
case $debian in
  12) # ParaView 5.11, with Qt 5. The last two make the filters' pages in its help.
    build_packages+=(libglew-dev libqt5opengl5-dev libqt5svg5 qttools5-dev qtxmlpatterns5-dev-tools)
    ;;
  13) # ParaView 5.13, with Qt 6.
    build_packages+=(libglew-dev "${qt6_packages[@]}")
    ;;
  testing | 1[4-9]) # ParaView 6, with Qt 6 and the system's VTK. xsltproc makes the help.
    build_packages+=(libvtk9-dev libvtk9-qt-dev "${qt6_packages[@]}" xsltproc)
    ;;
  *)
    debian=
    ;;
esac
wheel_packages=("${core_packages[@]}" python3-dev python3-venv ca-certificates)
deb_packages=(dpkg-dev file)
display_packages=(xvfb xauth libgl1-mesa-dri)
demo_packages=(mricron-data)
peer_packages=(python3-nibabel python3-scikit-fmm python3-scipy)
# These write and convert DICOM files, for the reader to be held to.
dicom_packages=(dcm2niix libgdcm-tools python3-pydicom)
test_packages=(
  "${display_packages[@]}" "${demo_packages[@]}" "${peer_packages[@]}" "${deb_packages[@]}"
  "${dicom_packages[@]}" git python3-pytest xdotool
)
bench_packages=(
  "${demo_packages[@]}" "${peer_packages[@]}" "${dicom_packages[@]}" python3-matplotlib python3-venv
  git
)
itk_packages=(libinsighttoolkit5-dev)
lint_packages=(clang-format clang-tidy flake8 mypy shellcheck)
arm_packages=(
  g++-aarch64-linux-gnu qemu-user libboost-dev:arm64 libhwy-dev:arm64 libtbb-dev:arm64
  libgtest-dev:arm64 librapidcheck-dev:arm64
)

# Installs those that are missing, and removes none. On another system it does nothing.
install_packages() {
  if [ -z "$debian" ]; then
    return
  fi
  local missing as_root=()
  mapfile -t missing < <(comm -23 <(printf '%s\n' "$@" | sort -u) \
    <(dpkg-query --show --showformat='${db:Status-Status} ${Package} ${Package}:${Architecture}\n' |
      sed -n 's/^installed //p' | tr ' ' '\n' | sort -u))
  if [ ${#missing[@]} -eq 0 ]; then
    return
  fi
  if [ "$(id -u)" -ne 0 ]; then
    as_root=(sudo)
    if ! command -v sudo > /dev/null; then
      echo "Packages are missing, and there is no sudo. As root, run:" >&2
      echo "  apt-get install --no-install-recommends ${missing[*]}" >&2
      return 1
    fi
  fi
  {
    echo "Installing${as_root[*]:+ through sudo}: ${missing[*]}"
    # One source of the user's that does not answer need not stop the rest.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}"
  } >&2
}
