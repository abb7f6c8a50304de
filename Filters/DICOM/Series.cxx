#include "Filters/DICOM/Series.h"

#include "Filters/DICOM/Pixels.h"
#include "Filters/Files/ChildProcess.h"
#include "Filters/Files/Paths.h"

#include <vtkDataArray.h>

#include <cmath>
#include <map>

namespace eikonal::filters::dicom {
namespace {

int storedType(const PixelFormat& format) {
  if (format.isFloat) {
    return format.bitsAllocated == 32 ? VTK_FLOAT : VTK_DOUBLE;
  }
  const bool isSigned = format.isSigned && !format.isColour;
  if (format.bitsAllocated <= 8) {
    return isSigned ? VTK_TYPE_INT8 : VTK_TYPE_UINT8;
  }
  if (format.bitsAllocated == 16) {
    return isSigned ? VTK_TYPE_INT16 : VTK_TYPE_UINT16;
  }
  return isSigned ? VTK_TYPE_INT32 : VTK_TYPE_UINT32;
}

bool fitsShort(const PixelFormat& format, const Slice& slice) {
  const double count = std::ldexp(1, format.bitsStored);
  const double lowest = format.isSigned ? -count / 2 : 0;
  const auto fits = [&](double stored) {
    const double value = stored * slice.slope + slice.intercept;
    return value == std::floor(value) && value >= VTK_SHORT_MIN && value <= VTK_SHORT_MAX;
  };
  return !format.isFloat && fits(lowest) && fits(lowest + 1) && fits(lowest + count - 1);
}

/// The stored type if nothing is rescaled, and else the smallest of short, float and double that
/// loses nothing.
int valueTypeOf(const std::vector<FileSlice>& slices) {
  const int first = storedType(slices.front().file->format);
  bool isAsStored = true;
  bool isShort = true;
  bool isFloat = true;
  for (const auto& [file, slice] : slices) {
    const int stored = storedType(file->format);
    isAsStored = isAsStored && stored == first && slice->slope == 1 && slice->intercept == 0;
    isShort = isShort && fitsShort(file->format, *slice);
    isFloat = isFloat && (file->format.bitsAllocated <= 16 || stored == VTK_FLOAT);
  }
  return isAsStored ? first : isShort ? VTK_SHORT : isFloat ? VTK_FLOAT : VTK_DOUBLE;
}

/// The selected slices that one file holds, each with its place in the output.
struct FileJob {
  const FileHeader* file;
  std::vector<std::pair<const Slice*, Index>> slices;
};

std::vector<FileJob> jobsFor(const FileSlice* selected, Index count) {
  std::vector<FileJob> jobs;
  std::map<const FileHeader*, std::size_t> jobOfFile;
  for (Index k = 0; k < count; ++k) {
    const auto [entry, isNew] = jobOfFile.try_emplace(selected[k].file.get(), jobs.size());
    if (isNew) {
      jobs.push_back({entry->first, {}});
    }
    jobs[entry->second].slices.emplace_back(selected[k].slice, k);
  }
  return jobs;
}

} // namespace

Series::Series(std::vector<FileSlice> slices, std::vector<std::string> warnings)
    : slices_(std::move(slices)) {
  header_.warnings = std::move(warnings);
  arrangeSlices(slices_, header_);
  header_.valueType = valueTypeOf(slices_);
  const auto& [file, slice] = slices_.front();
  header_.components = file->format.isColour ? 3 : 1;
  if (slice->hasSpacing) {
    header_.lengthUnit = "mm";
  } else {
    header_.warnings.emplace_back("It gives no pixel spacing, so lengths are in pixels.");
  }
  if (!slice->hasPosition) {
    header_.warnOfNoOrientation();
  }
  header_.warnings.insert(header_.warnings.end(), file->warnings.begin(), file->warnings.end());
}

vtkSmartPointer<vtkDataArray> Series::read(const Selection& selection, Monitor& monitor) {
  auto values = allocateArray(header_.valueType, header_.components, selection);
  const Index sliceBytes = selection.count[0] * selection.count[1] * header_.voxelBytes();
  const std::vector<FileJob> jobs =
      jobsFor(&slices_[selection.step * header_.size[2] + selection.first[2]], selection.count[2]);

  std::vector<char> converted;
  const auto send = [&](Index job, Pipe& pipe) {
    const FileHeader& file = *jobs[job].file;
    limitJobTo(file.format.bytes() + static_cast<double>(lengthOfFile(file.path) + sliceBytes));
    Frames frames(file);
    converted.resize(sliceBytes);
    for (const auto& [slice, k] : jobs[job].slices) {
      copyPixels(frames.at(slice->frame), *slice, selection, header_.valueType, converted.data());
      pipe.transferBytes(converted.data(), sliceBytes);
    }
  };
  const auto receive = [&](Index job, Pipe& pipe) {
    try {
      for (const auto& [slice, k] : jobs[job].slices) {
        pipe.transferBytes(static_cast<char*>(values->GetVoidPointer(0)) + k * sliceBytes,
                           sliceBytes);
      }
    } catch (const JobFailure& failure) {
      throw Error(quotedName(jobs[job].file->path), ": ", failure.what());
    }
  };
  Jobs{static_cast<Index>(jobs.size()), send, receive}.run(monitor);
  return values;
}

} // namespace eikonal::filters::dicom
