#pragma once

#include "Filters/NIfTI/Header.h"

#include <vtkSmartPointer.h>

#include <memory>

class vtkDataArray;
struct gzFile_s;

namespace eikonal::filters::nifti {

/// An open NIfTI file, packed or not, from which any box of any time step can be read. VTK's reader
/// parses the header, but cannot read a later step by itself. The messages of Errors speak of the
/// file as "it".
class InputFile {
public:
  /// Throws Error unless the file has a sound header, and could hold all that the header claims.
  explicit InputFile(const std::string& path);

  const Header& header() const { return stored_.header; }
  const std::vector<std::string>& warnings() const { return stored_.warnings; }

  /// The VTK type and the number of components of what read() gives.
  int valueType() const;
  int components() const;

  /// The values within a VTK extent, with the slope and the intercept applied. The first call
  /// unpacks a gzip file to its end, since only there does its checksum show damage.
  vtkSmartPointer<vtkDataArray> read(const int* extent, Index step, Monitor& monitor);

private:
  void checkLength(const std::string& path) const;
  void readPlane(const int* extent, Index step, Index plane, char* values, Monitor& monitor);
  void readAt(Index offset, std::vector<char>& bytes, Monitor& monitor);
  /// Reads up to `count` bytes from the current place, and returns how many there were.
  Index readNext(char* bytes, Index count);
  /// Moves on to the offset, or to the end of the file if that comes first.
  void unpackUpTo(Index offset, Monitor& monitor);
  void verify(Monitor& monitor);
  [[noreturn]] void throwCutShort(double held) const;
  double claimedBytes() const;

  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  StoredHeader stored_;
  bool packed_ = false;
  bool verified_ = false;
};

} // namespace eikonal::filters::nifti
