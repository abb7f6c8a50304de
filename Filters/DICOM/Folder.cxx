#include "Filters/DICOM/Folder.h"

#include "Filters/DICOM/Listing.h"
#include "Filters/Files/Characters.h"
#include "Filters/Files/Paths.h"

#include <cmath>
#include <filesystem>
#include <map>
#include <set>

namespace eikonal::filters::dicom {
namespace {

using Content = FileHeader::Content;

/// Anonymisers may give each file a series identifier of its own.
bool mayBeSameSeries(const FileHeader& a, const FileHeader& b) {
  return a.seriesUid == b.seriesUid ||
         (a.seriesNumber == b.seriesNumber && a.description == b.description);
}

/// Whether a file lies beside a slice, and has a name of the same kind. An ending may be a number.
bool isNamedLike(const std::filesystem::path& path, const std::filesystem::path& slice) {
  const auto lettersOfEnding = [](const std::filesystem::path& file) {
    const std::string ending = file.extension();
    return ending.substr(0, ending.find_last_not_of("0123456789") + 1);
  };
  const auto hasDigit = [](const std::filesystem::path& file) {
    return file.filename().string().find_first_of("0123456789") != std::string::npos;
  };
  return path.parent_path() == slice.parent_path() && path.filename().string().front() != '.' &&
         lettersOfEnding(path) == lettersOfEnding(slice) && (hasDigit(path) || !hasDigit(slice));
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

template <typename Entries, typename Condition>
std::vector<std::string> namesWhere(const Entries& entries, const Condition& holds) {
  std::vector<std::string> names;
  for (const auto& entry : entries) {
    if (holds(entry)) {
      names.push_back('"' + entry.name + '"');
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
  findEntries();
  if (entries_.empty()) {
    throw Error("It holds no DICOM image.", describeSkipped({}));
  }
  nameEntries();
}

bool Folder::isReadAlone(const FileHeader& file) const {
  return &file == named_.get() && file.format.frames > 1;
}

void Folder::findEntries() {
  // A second copy of a file is no second image. Anonymisers may give all files one identifier.
  std::set<std::tuple<std::string, Point, std::array<double, TimeKeyCount>, std::size_t>> seen;
  const auto isCopy = [&](const FileHeader& file) {
    const Slice& first = file.slices.front();
    const std::string identity =
        text(file.seriesUid, '|', file.seriesNumber, '|', file.instanceUid);
    return !file.instanceUid.empty() &&
           !seen.emplace(identity, first.pixelToLps.offset, first.timeKeys, first.contrast).second;
  };
  std::map<std::pair<std::string, bool>, std::vector<FileSlice>> series;
  for (const auto& file : files_) {
    if (!file->slices.empty() && !isCopy(*file)) {
      std::vector<FileSlice>& slices = series[{file->seriesUid, isReadAlone(*file)}];
      for (const Slice& slice : file->slices) {
        slices.push_back({file, &slice});
      }
    }
  }
  for (const auto& [identifier, slices] : series) {
    for (const SliceStack& stack : stacksOf(slices)) {
      const bool hasNamed = std::any_of(
          stack.begin(), stack.end(), [&](const FileSlice& slice) { return slice.file == named_; });
      addEntry(hasNamed ? named_ : stack.front().file, stack);
    }
  }
  for (const auto& file : files_) {
    if (file->content == Content::Image && !file->fault.empty() &&
        series.try_emplace({file->seriesUid, false}).second) {
      addEntry(file, {});
    }
  }
}

void Folder::addEntry(std::shared_ptr<const FileHeader> file, const SliceStack& slices) {
  const std::string description = toUtf8(file->description, file->encoding.c_str());
  const std::string number = toUtf8(file->seriesNumber);
  entries_.push_back({std::move(file), slices, description,
                      text(number, number.empty() ? "" : ": ",
                           description.empty() ? "No description" : description)});
}

void Folder::nameEntries() {
  // The order, and so the names, must not depend on the names of the files.
  const auto order = [](const Entry& entry) {
    auto first = std::tuple(HUGE_VAL, Index{0}, std::size_t{0});
    for (const auto& [file, slice] : entry.slices) {
      first = std::min(first, std::tuple(slice->timeKeys[Instance], slice->frame, slice->contrast));
    }
    return std::tuple(std::atol(entry.file->seriesNumber.c_str()), entry.file->seriesUid, first);
  };
  std::stable_sort(entries_.begin(), entries_.end(),
                   [&](const Entry& a, const Entry& b) { return order(a) < order(b); });
  std::map<std::string, int> uses;
  for (const Entry& entry : entries_) {
    ++uses[entry.name];
  }
  std::map<std::string, int> numbered;
  for (Entry& entry : entries_) {
    if (uses[entry.name] > 1) {
      entry.name += text(" (", ++numbered[entry.name], ")");
    }
  }
}

std::vector<std::string> Folder::seriesNames() const {
  std::vector<std::string> names(entries_.size());
  std::transform(entries_.begin(), entries_.end(), names.begin(),
                 [](const Entry& entry) { return entry.name; });
  return names;
}

const Folder::Entry& Folder::choose(const std::string& choice) const {
  const auto named = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.name == choice; });
  if (named != entries_.end()) {
    return *named;
  }
  const auto matches = [&](const Entry& entry) {
    return entry.description == choice || entry.file->seriesNumber == choice;
  };
  const auto count = std::count_if(entries_.begin(), entries_.end(), matches);
  if (count != 1) {
    const auto isOffered = [&](const Entry& entry) { return count == 0 || matches(entry); };
    throw Error(count == 0 ? "It has no series \"" : "It has several series \"", choice,
                "\". Set Series to one of ", listOf(namesWhere(entries_, isOffered)), ".");
  }
  return *std::find_if(entries_.begin(), entries_.end(), matches);
}

const Folder::Entry& Folder::chooseUnasked(std::vector<std::string>& warnings) const {
  const auto merit = [&](const Entry& entry) {
    return std::tuple(entry.file == named_, !entry.file->isLocalizer, entry.slices.size());
  };
  const Entry& best =
      *std::max_element(entries_.begin(), entries_.end(),
                        [&](const Entry& a, const Entry& b) { return merit(a) < merit(b); });
  const std::vector<std::string> others = namesWhere(entries_, [&](const Entry& entry) {
    return &entry != &best && (!entry.file->isLocalizer || best.file->isLocalizer) &&
           (!named_ || mayBeSameSeries(*entry.file, *named_));
  });
  if (!others.empty()) {
    warnings.push_back(
        text("The series \"", best.name, "\" is read. ",
             named_ ? "More of its images do not make one grid with it: " : "The folder also has ",
             listOf(others), ". Choose with Series."));
  }
  return best;
}

void Folder::checkFilesOf(const Entry& entry) const {
  for (const auto& file : files_) {
    const auto isSoundCopy = [&](const FileSlice& slice) {
      return !file->instanceUid.empty() && slice.file->instanceUid == file->instanceUid;
    };
    if (file->content == Content::Image && !file->fault.empty() &&
        file->seriesUid == entry.file->seriesUid &&
        file->seriesNumber == entry.file->seriesNumber &&
        std::none_of(entry.slices.begin(), entry.slices.end(), isSoundCopy)) {
      throw Error(quotedName(file->path), ": ", file->fault);
    }
  }
}

std::string Folder::describeSkipped(const FileHeader& slice) const {
  std::vector<std::string> names;
  for (const auto& file : files_) {
    const bool hasFault = !file->fault.empty();
    if (file->content == Content::NotDicom ? hasFault || isNamedLike(file->path, slice.path)
                                           : hasFault && mayBeSameSeries(*file, slice)) {
      names.push_back(quotedName(file->path));
    }
  }
  return names.empty() ? ""
                       : text(" These files are skipped, as they are damaged, unreadable or not ",
                              "DICOM: ", listOf(names), ". Check that none is one of its slices.");
}

std::unique_ptr<InputScan> Folder::open(const std::string& choice) const {
  std::vector<std::string> warnings;
  const Entry& entry = choice.empty() ? chooseUnasked(warnings) : choose(choice);
  std::string skipped;
  if (!isReadAlone(*entry.file)) {
    checkFilesOf(entry);
    skipped = describeSkipped(*entry.file);
  }
  if (!skipped.empty()) {
    warnings.push_back(skipped.substr(1));
  }
  try {
    return std::make_unique<Series>(entry.slices, warnings);
  } catch (const Error& error) {
    throw Error(entries_.size() > 1 ? text("Series \"", entry.name, "\": ") : "", error.what(),
                skipped);
  }
}

} // namespace eikonal::filters::dicom
