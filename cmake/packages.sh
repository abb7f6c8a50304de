# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that ./run and .ci/run need, and how they are installed.

# paraview-dev does not pull in what find_package(ParaView) asks for: hence the long tail.
build_packages=(
  build-essential cmake ninja-build
  libboost-dev libhwy-dev libtbb-dev libgtest-dev librapidcheck-dev
  paraview paraview-dev python3-paraview python3-dev python3-numpy
  qtbase5-dev qttools5-dev libqt5svg5-dev libqt5opengl5-dev libqt5x11extras5-dev
  qtxmlpatterns5-dev-tools libutfcpp-dev libglew-dev libgl2ps-dev liblz4-dev liblzma-dev
  libtheora-dev libogg-dev libnetcdf-dev libgdal-dev libopenmpi-dev libhdf5-openmpi-dev
  libavformat-dev libavcodec-dev libswscale-dev libavutil-dev libxcursor-dev libxt-dev
  libdouble-conversion-dev libexpat1-dev libfreetype-dev libjpeg-dev libpng-dev libtiff-dev
  libxml2-dev zlib1g-dev libeigen3-dev
)
display_packages=(xvfb xauth libgl1-mesa-dri)
demo_packages=(mricron-data)
peer_packages=(python3-nibabel python3-scikit-fmm python3-scipy)
test_packages=("${display_packages[@]}" "${demo_packages[@]}" "${peer_packages[@]}" python3-pytest)
bench_packages=("${demo_packages[@]}" "${peer_packages[@]}" python3-matplotlib python3-venv)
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
