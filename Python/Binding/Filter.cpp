#include "Python/Binding/Filter.h"

#include "Core/Runtime/Threads.h"

namespace eikonal::binding {
namespace {

using namespace filters;

/// What a filter made of one grid.
struct GridResult {
  int gridCount;
  std::size_t firstBlock;
  int coordinates;
  Result result;
  std::map<std::size_t, Additions> ofBlocks{};
};

void cutIntoBlocks(GridResult& made, const BlockGrid* grid, Monitor& monitor) {
  const std::optional<Additions> whole = std::exchange(made.result.image, std::nullopt);
  if (!whole) {
    return;
  }
  if (grid == nullptr) {
    made.ofBlocks.emplace(0, *whole);
    return;
  }
  for (const BlockGrid::Block& block : grid->blocks()) {
    monitor.poll();
    Additions& part = made.ofBlocks[block.number] = {whole->association, {}, whole->fields};
    for (const Array& array : whole->arrays) {
      if (!grid->voxels(block.points, whole->association).empty()) {
        part.arrays.push_back(grid->partOf(array, whole->association, block));
      }
    }
  }
}

py::object outputsOf(GridResult made) {
  py::dict additions;
  for (const auto& [number, part] : made.ofBlocks) {
    additions[py::cast(number)] = toPython(part);
  }
  std::optional<PolyData>& polyData = made.result.polyData;
  return record("Outputs", additions,
                polyData ? toPython(std::move(*polyData), made.coordinates) : py::none(),
                toPython(made.result.table), made.firstBlock, made.gridCount);
}

} // namespace

FirstInput::FirstInput(py::handle inputs, bool isForFile)
    : blocks_{imagesOf(inputs.attr("images")), get<Index>(inputs, "other_count"),
              choicesOf(inputs.attr("choices")), isForFile, get<bool>(inputs, "is_first_pass")},
      isComposite_(get<bool>(inputs, "is_composite")) {}

void FirstInput::forEachGrid(Messages& messages, const Work& work) const {
  if (!isComposite_) {
    work(0, 1, nullptr, blocks_.images.at(0));
    return;
  }
  filters::forEachGrid(blocks_, messages,
                       [&](int number, int count, const BlockGrid& grid, const ImagePtr& joined) {
                         work(number, count, &grid, joined);
                       });
}

Filter::Job Filter::jobFor(const py::dict& properties) {
  const auto plainly = [](auto function, auto settings) -> Job {
    return [function, settings](int /*grid*/, const Inputs& inputs, Messages& messages) {
      return function(settings, inputs, messages);
    };
  };
  if (name_ == "EikonalArrivalTime") {
    return plainly(runArrivalTime, settingsOf<ArrivalTimeSettings>(properties));
  }
  if (name_ == "EikonalDistance") {
    return plainly(runDistance, settingsOf<DistanceSettings>(properties));
  }
  if (name_ == "EikonalFronts") {
    return plainly(runFronts, settingsOf<FrontsSettings>(properties));
  }
  if (name_ == "EikonalMinimalPath") {
    return plainly(runMinimalPath, settingsOf<MinimalPathSettings>(properties));
  }
  if (name_ == "EikonalSpeed") {
    return plainly(runSpeed, settingsOf<SpeedOptions>(properties));
  }
  if (name_ == "EikonalArrivalTime4D") {
    return [this, settings = settingsOf<ArrivalTime4DSettings>(properties)](
               int grid, const Inputs& inputs, Messages& messages) {
      return series_[grid].run(settings, inputs, messages);
    };
  }
  if (name_ == "EikonalSegmentation") {
    return [this, settings = settingsOf<SegmentationSettings>(properties)](
               int grid, const Inputs& inputs, Messages& messages) {
      return scans_[grid].run(settings, inputs, volumes_, messages);
    };
  }
  throw Error("There is no filter ", name_, ".");
}

py::list Filter::run(const py::dict& properties, const py::object& inputs,
                     const py::object& listener) {
  const Job job = jobFor(properties);
  const auto threads = py::cast<int>(properties["NumberOfThreads"]);
  const FirstInput first(inputs, false);
  Inputs given = inputsOf(inputs);
  Messages messages = messagesOf(listener);
  std::vector<GridResult> results;
  const auto runOn = [&](int number, int count, const BlockGrid* grid, const ImagePtr& image) {
    given.image = image;
    const auto coordinates = static_cast<int>(image->arrayAxes.size());
    GridResult made{count, grid != nullptr ? grid->blocks().front().number : 0,
                    coordinates > 0 ? coordinates : 3, job(number, given, messages)};
    cutIntoBlocks(made, grid, messages.monitor());
    results.push_back(std::move(made));
  };
  volumes_.clear();
  {
    const WithoutGil others;
    withThreads(threads, [&] { first.forEachGrid(messages, runOn); });
  }

  py::list outputs;
  for (GridResult& made : results) {
    outputs.append(outputsOf(std::move(made)));
  }
  return outputs;
}

} // namespace eikonal::binding
