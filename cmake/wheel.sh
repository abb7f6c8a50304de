# shellcheck shell=bash
# How ./run builds the Python package. Its tools come from PyPI.

# One wheel serves Python 3.12 and all later ones, and each older Python needs its own. This lists
# python3, and if that is older, the first newer one that is on the PATH or that pyenv has.
pythons_for_wheels() {
  local python
  echo python3
  for python in python3 python3.{12..19} "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.*/bin/python3; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 12))' 2> /dev/null; then
      if [ "$python" != python3 ]; then echo "$python"; fi
      return
    fi
  done
}

# build_wheel SOURCE PYTHON FOLDER: writes the source archive, and a wheel that carries its libraries.
build_wheel() (
  local source=$1 python=$2 folder=$3 scratch tools
  scratch=$(mktemp --directory) || return
  tools=$scratch/tools/bin
  trap 'rm -rf "$scratch"' EXIT
  export CXX=${CXX:-c++} # As CMake calls it, so that the plugin's cached objects serve.
  "$python" -m venv "$scratch/tools" &&
    "$tools/pip" install --quiet build auditwheel patchelf &&
    "$tools/python" -m build --outdir "$scratch" "$source" &&
    env PATH="$tools:$PATH" auditwheel repair --wheel-dir "$folder" "$scratch"/*.whl &&
    cp "$scratch"/*.tar.gz "$folder"
)
