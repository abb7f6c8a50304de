#pragma once

#include "Filters/DICOM/Series.h"

namespace eikonal::filters::dicom {

/// The DICOM images in a folder and below it, or beside a file, sorted into series.
class Folder {
public:
  /// Reads every header. Throws Error if there is no image, or if the named file is none.
  explicit Folder(const std::string& path);

  std::vector<std::string> seriesNames() const;

  /// By its name, description or number. Without any: the named file's series, or the largest.
  std::unique_ptr<InputScan> open(const std::string& choice) const;

private:
  /// The slices of a series that can make one image. A series may have several such parts.
  struct Part {
    std::shared_ptr<const FileHeader> file; ///< The first.
    std::vector<FileSlice> slices;          ///< None if the file has a fault.
    std::string description;
    std::string name;
  };

  void add(const std::shared_ptr<const FileHeader>& file);
  void nameParts();
  const Part& choose(const std::string& choice) const;
  const Part& chooseUnasked(std::vector<std::string>& warnings) const;
  bool hasSoundCopy(const FileHeader& file) const;
  std::string describeSkipped(const Part* part) const;

  std::vector<std::shared_ptr<const FileHeader>> files_;
  std::shared_ptr<const FileHeader> named_; ///< Null if a folder was named.
  std::vector<Part> parts_;
};

} // namespace eikonal::filters::dicom
