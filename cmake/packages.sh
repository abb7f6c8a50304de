# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that ./run and .ci/run need, and how they are installed.

core_packages=(
  g++ cmake ninja-build ccache libboost-dev libhwy-dev libtbb-dev libgtest-dev librapidcheck-dev
)
build_packages=(
  "${core_packages[@]}" paraview-dev python3-paraview python3-numpy
  # ParaView's CMake files ask for these, though paraview-dev does not depend on them.
  python3-dev libdouble-conversion-dev libexpat1-dev libjpeg-dev liblz4-dev liblzma-dev libpng-dev
  libopenmpi-dev libtiff-dev libutfcpp-dev zlib1g-dev
  # The panel is built against these.
  libqt5opengl5-dev libglew-dev
  # Without this, which paraview does not depend on, its buttons have no icons.
  libqt5svg5
  # These make the filters' pages in ParaView's help.
  qttools5-dev qtxmlpatterns5-dev-tools
)
deb_packages=(dpkg-dev file)
display_packages=(xvfb xauth libgl1-mesa-dri)
demo_packages=(mricron-data)
example_packages=(python3-pydicom)
peer_packages=(python3-nibabel python3-scikit-fmm python3-scipy)
test_packages=(
  "${display_packages[@]}" "${demo_packages[@]}" "${peer_packages[@]}" "${deb_packages[@]}"
  "${example_packages[@]}" git python3-pytest
)
bench_packages=("${demo_packages[@]}" "${peer_packages[@]}" python3-matplotlib python3-venv)
itk_packages=(libinsighttoolkit5-dev)
lint_packages=(clang-format clang-tidy flake8 mypy shellcheck)

install_packages() {
  if ! command -v dpkg-query > /dev/null; then
    return # Not Debian: CMake will name whatever is missing.
  fi
  local missing as_root=()
  mapfile -t missing < <(comm -23 <(printf '%s\n' "$@" | sort -u) \
    <(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' |
      sed -n 's/^installed //p' | sort -u))
  if [ ${#missing[@]} -eq 0 ]; then
    return
  fi
  if [ "$(id -u)" -ne 0 ]; then
    as_root=(sudo)
  fi
  {
    echo "Installing${as_root[*]:+ through sudo}: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}"
  } >&2
}
