#include "Filters/DICOM/Folder.h"

#include "Filters/DICOM/Characters.h"
#include "Filters/DICOM/Listing.h"
#include "Filters/Files/Paths.h"

#include <vtkMath.h>

#include <filesystem>
#include <map>
#include <set>

namespace eikonal::filters::dicom {
namespace {

using Content = FileHeader::Content;

bool isSameSeries(const FileHeader& a, const FileHeader& b) {
  // Anonymisers may blank the identifier, or give one to all.
  return a.seriesUid == b.seriesUid && a.seriesNumber == b.seriesNumber &&
         a.description == b.description;
}

bool canBeStacked(const FileSlice& a, const FileSlice& b) {
  const auto isSameStep = [&](int axis) {
    constexpr double rounding = 2e-3; // Of a pixel's length. Cosines may have only three digits.
    const Affine& first = a.slice->pixelToLps;
    return vtkMath::Distance2BetweenPoints(first.columns[axis].data(),
                                           b.slice->pixelToLps.columns[axis].data()) <
           std::pow(rounding * first.columnLength(axis), 2);
  };
  const bool arePlaced = a.slice->hasPosition && b.slice->hasPosition;
  return (arePlaced || a.file == b.file) && a.slice->contrast == b.slice->contrast &&
         a.slice->size == b.slice->size && a.file->format.isColour == b.file->format.isColour &&
         isSameStep(0) && isSameStep(1) && isSameSeries(*a.file, *b.file);
}

/// "a, b and 7 more".
std::string listOf(const std::vector<std::string>& names) {
  constexpr std::size_t mostListed = 8;
  std::string list;
  for (std::size_t n = 0; n < std::min(names.size(), mostListed); ++n) {
    list += (n > 0 ? ", " : "") + names[n];
  }
  return names.size() > mostListed ? text(list, " and ", names.size() - mostListed, " more") : list;
}

template <typename Parts, typename Condition>
std::vector<std::string> namesWhere(const Parts& parts, const Condition& holds) {
  std::vector<std::string> names;
  for (const auto& part : parts) {
    if (holds(part)) {
      names.push_back('"' + part.name + '"');
    }
  }
  return names;
}

} // namespace

Folder::Folder(const std::string& path) : files_(readHeadersAround(path)) {
  if (!namesFolder(path)) {
    named_ = files_.front();
    if (!named_->fault.empty()) {
      throw Error(named_->fault);
    }
    if (named_->content != Content::Image) {
      throw Error(named_->content == Content::NoImage
                      ? "It is a DICOM file without an image, such as a report or a plan."
                      : "It is not DICOM, and its ending is none of .nii, .nii.gz, .nrrd, .nhdr, "
                        ".mha and .mhd.");
    }
  }
  std::set<std::tuple<std::string, Point, std::array<double, TimeKeyCount>>> seen;
  for (const auto& file : files_) {
    const Slice first = file->slices.empty() ? Slice() : file->slices.front();
    const bool isCopy = !file->instanceUid.empty() && !file->slices.empty() &&
                        !seen.emplace(file->seriesUid + '|' + file->instanceUid,
                                      first.pixelToLps.offset, first.timeKeys)
                             .second;
    if (file->content == Content::Image && !isCopy) {
      add(file);
    }
  }
  if (parts_.empty()) {
    throw Error("It holds no DICOM image.", describeSkipped(nullptr));
  }
  nameParts();
}

void Folder::add(const std::shared_ptr<const FileHeader>& file) {
  const auto startPart = [&] {
    parts_.push_back({file, {}, toUtf8(file->description, file->characterSet), {}});
    return parts_.rbegin();
  };
  const auto isOfSeries = [&](const Part& part) { return isSameSeries(*part.file, *file); };
  if (file->slices.empty() && std::none_of(parts_.begin(), parts_.end(), isOfSeries)) {
    startPart();
  }
  for (const Slice& slice : file->slices) {
    const FileSlice next{file, &slice};
    auto part = std::find_if(parts_.rbegin(), parts_.rend(), [&](const Part& other) {
      // A multi-frame file that is named is read by itself.
      const bool isClosed = other.file == named_ && file != named_ && named_->format.frames > 1;
      return other.slices.empty() ? isOfSeries(other)
                                  : !isClosed && canBeStacked(other.slices.front(), next);
    });
    (part != parts_.rend() ? part : startPart())->slices.push_back(next);
  }
}

void Folder::nameParts() {
  // The order, and so the names, must not depend on the names of the files.
  const auto order = [](const Part& part) {
    const Slice first = part.slices.empty() ? Slice() : *part.slices.front().slice;
    double instance = first.timeKeys[Instance];
    for (const FileSlice& slice : part.slices) {
      instance = std::min(instance, slice.slice->timeKeys[Instance]);
    }
    return std::tuple(std::atol(part.file->seriesNumber.c_str()), part.file->seriesUid, instance,
                      first.frame, first.contrast);
  };
  std::stable_sort(parts_.begin(), parts_.end(),
                   [&](const Part& a, const Part& b) { return order(a) < order(b); });
  std::map<std::string, int> uses;
  for (Part& part : parts_) {
    const std::string number = toUtf8(part.file->seriesNumber, "");
    part.name = text(number, number.empty() ? "" : ": ",
                     part.description.empty() ? "No description" : part.description);
    ++uses[part.name];
  }
  std::map<std::string, int> numbered;
  for (Part& part : parts_) {
    if (uses[part.name] > 1) {
      part.name += text(" (", ++numbered[part.name], ")");
    }
  }
}

std::vector<std::string> Folder::seriesNames() const {
  std::vector<std::string> names(parts_.size());
  std::transform(parts_.begin(), parts_.end(), names.begin(),
                 [](const Part& part) { return part.name; });
  return names;
}

const Folder::Part& Folder::choose(const std::string& choice) const {
  auto found = std::find_if(parts_.begin(), parts_.end(),
                            [&](const Part& part) { return part.name == choice; });
  const auto matches = [&](const Part& part) {
    return part.description == choice || part.file->seriesNumber == choice;
  };
  const std::vector<std::string> matching = namesWhere(parts_, matches);
  if (found == parts_.end() && matching.size() != 1) {
    throw Error(
        matching.empty() ? "It has no series \"" : "It has several series \"", choice,
        "\". Set Series to one of ",
        listOf(matching.empty() ? namesWhere(parts_, [](const Part&) { return true; }) : matching),
        ".");
  }
  return found != parts_.end() ? *found : *std::find_if(parts_.begin(), parts_.end(), matches);
}

const Folder::Part& Folder::chooseUnasked(std::vector<std::string>& warnings) const {
  const auto merit = [&](const Part& part) {
    return std::tuple(part.file == named_, !part.file->isLocalizer, part.slices.size());
  };
  const Part& best =
      *std::max_element(parts_.begin(), parts_.end(),
                        [&](const Part& a, const Part& b) { return merit(a) < merit(b); });
  const std::vector<std::string> others = namesWhere(parts_, [&](const Part& part) {
    return &part != &best && (!part.file->isLocalizer || best.file->isLocalizer) &&
           (!named_ || isSameSeries(*part.file, *named_));
  });
  if (!others.empty()) {
    warnings.push_back(text("The series \"", best.name, "\" is read. ",
                            named_
                                ? "More of its images lie apart, or differ in size, direction or "
                                  "contrast: "
                                : "The folder also has ",
                            listOf(others), ". Choose with Series."));
  }
  return best;
}

bool Folder::hasSoundCopy(const FileHeader& file) const {
  return std::any_of(files_.begin(), files_.end(), [&](const auto& other) {
    return other->fault.empty() && !file.instanceUid.empty() &&
           other->instanceUid == file.instanceUid && isSameSeries(*other, file);
  });
}

std::string Folder::describeSkipped(const Part* part) const {
  const auto looksLikeSlice = [&](const std::filesystem::path& path) {
    const std::filesystem::path slice = part != nullptr ? part->file->path : "";
    return path.parent_path() == slice.parent_path() && path.extension() == slice.extension() &&
           path.filename().string().front() != '.';
  };
  std::vector<std::string> names;
  for (const auto& file : files_) {
    const bool isSkipped =
        file->content == Content::NotDicom
            ? !file->fault.empty() || looksLikeSlice(file->path)
            : !file->fault.empty() && part != nullptr && isSameSeries(*file, *part->file);
    if (isSkipped) {
      names.push_back(quotedName(file->path));
    }
  }
  return names.empty() ? ""
                       : text(" These files are skipped, as they are damaged, unreadable or not ",
                              "DICOM: ", listOf(names), ". Check that none is one of its slices.");
}

std::unique_ptr<InputScan> Folder::open(const std::string& choice) const {
  std::vector<std::string> warnings;
  const Part& part = choice.empty() ? chooseUnasked(warnings) : choose(choice);
  const bool isAlone = part.file == named_ && named_->format.frames > 1;
  const std::string skipped = isAlone ? "" : describeSkipped(&part);
  for (const auto& file : files_) {
    if (!isAlone && file->content == Content::Image && !file->fault.empty() &&
        isSameSeries(*file, *part.file) && !hasSoundCopy(*file)) {
      throw Error(quotedName(file->path), ": ", file->fault);
    }
  }
  try {
    if (!skipped.empty()) {
      warnings.push_back(skipped.substr(1));
    }
    return std::make_unique<Series>(part.slices, warnings);
  } catch (const Error& error) {
    throw Error(parts_.size() > 1 ? text("Series \"", part.name, "\": ") : "", error.what(),
                skipped);
  }
}

} // namespace eikonal::filters::dicom
