#pragma once

#include "Filters/DICOM/Stacks.h"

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
  /// What the user can choose. A series that makes several images has several entries.
  struct Entry {
    std::shared_ptr<const FileHeader> file; ///< The named one, or else the first.
    SliceStack slices;                      ///< None if all files of the series have faults.
    std::string description;
    std::string name;
  };

  void findEntries();
  void addEntry(std::shared_ptr<const FileHeader> file, const SliceStack& slices);
  void nameEntries();
  const Entry& choose(const std::string& choice) const;
  const Entry& chooseUnasked(std::vector<std::string>& warnings) const;
  bool isReadAlone(const FileHeader& file) const;
  void checkFilesOf(const Entry& entry) const;
  std::string describeSkipped(const FileHeader& slice) const;

  std::vector<std::shared_ptr<const FileHeader>> files_;
  std::shared_ptr<const FileHeader> named_; ///< Null if a folder was named.
  std::vector<Entry> entries_;
};

} // namespace eikonal::filters::dicom
