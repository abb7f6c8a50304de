// The segmentation with any weights, and the examples that these are fitted to, for
// segmentation_core.py. Each call runs on one thread.

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/Corrections.h"
#include "Core/Segmentation/Method.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Search.h"
#include "Request.h"

#include <algorithm>

using namespace eikonal;
using namespace eikonal::segmentation;

namespace {

/// Of the scan that the last call of `segmentScan` was for.
SegmentationCache cache;

template <typename Value>
VoxelReader readerOf(const Value* values) {
  return
      [=](Range voxels, float* read) { std::copy_n(values + voxels.first, voxels.size(), read); };
}

template <typename Work>
Index onOneThread(const Request& request, Work work) {
  Constants constants;
  if (request.weights != nullptr) {
    std::copy_n(request.weights, MeasureCount, constants.scoreWeights.begin());
    std::copy_n(request.weights + MeasureCount, CueCount, constants.boundaryWeights.begin());
  }
  return guarded([&] {
    Index result = 0;
    withThreads(1, [&] { result = work(constants); });
    return result;
  });
}

/// Fills a table, and calls `visit(scan, truth, addRow)` for that.
template <typename Visit>
Index tabulate(const Request& request, const bool* truth, View<float> table, Visit visit) {
  return onOneThread(request, [&](const Constants& constants) {
    Monitor monitor;
    const Scan scan(request.problem().grid, readerOf(request.image), request.clicks[0], constants,
                    monitor);
    Index used = 0;
    const auto truthOn = [&](const Lattice& lattice) {
      return resample(Lattice{scan.grid()}, readerOf(truth), lattice);
    };
    visit(scan, truthOn, [&](double value) {
      if (used == table.size()) {
        throw Error("The table has no room for more than ", used, " numbers.");
      }
      table[used++] = static_cast<float>(value);
    });
    return used;
  });
}

} // namespace

extern "C" {

/// The mask has the shape of the scan, or of the time series. A first click begins a new scan.
Index segmentScan(const Request* request, bool* mask) {
  return onOneThread(*request, [&](const Constants& constants) {
    SegmentationProblem problem = request->problem();
    if (request->box != nullptr) {
      problem.boxes = {{request->box[0], request->box[1]}};
    }
    if (request->clickCount == 1) {
      cache = SegmentationCache();
    }
    SegmentationOptions options;
    options.cache = &cache;
    Index count = 0;
    for (const Segmentation& step : segmentWith(constants, problem, options)) {
      count += paint(step, mask);
      mask += step.times.size();
    }
    return count;
  });
}

/// A row for each candidate of the first click: its measures, its voxels, and its true voxels.
Index listCandidates(const Request* request, const bool* truth, float* table, Index room) {
  return tabulate(*request, truth, {table, room}, [&](const Scan& scan, auto truthOn, auto add) {
    Prompt prompt{request->clicks[0], {}};
    if (request->box != nullptr) {
      prompt.box = Bounds{request->box[0], request->box[1]};
    }
    for (const NestedRegions& regions : propose(scan, prompt)) {
      const Field isTrue = truthOn(regions.lattice);
      const double perCell = scan.voxelsPerCell(regions.lattice);
      for (int level = 0; level < Constants::levels; ++level) {
        if (const Candidate& candidate = regions.candidates[level]; candidate.radius > 0) {
          std::array<double, 2> cells{};
          for (Index cell = 0; cell < regions.lattice.size(); ++cell) {
            const bool isInside = regions.levels[cell] < level + 0.5;
            cells = {cells[0] + (isInside ? 1 : 0), cells[1] + (isInside ? isTrue[cell] : 0)};
          }
          std::for_each(candidate.measures.begin(), candidate.measures.end(), add);
          add(cells[0] * perCell);
          add(cells[1] * perCell);
        }
      }
    }
  });
}

/// After `segmentScan`, a row for each cell that its last correction weighed: the cell's cues, its
/// voxels, and its true voxels.
Index listCells(const Request* request, const bool* truth, float* table, Index room) {
  return tabulate(*request, truth, {table, room}, [&](const Scan& scan, auto truthOn, auto add) {
    const std::vector<Draft>& drafts = cache.masks().ofLabel.at(1).drafts;
    if (drafts.size() < 2) {
      return;
    }
    const Draft& before = drafts[drafts.size() - 2];
    const Revision revision =
        pushed(scan, before, Correction::of(scan, before.region, drafts.back().clicks.back()));
    const Cues cues = revision.cues();
    const Lattice& lattice = revision.window().lattice();
    const Field isTrue = truthOn(lattice);
    for (Index cell = 0; cell < lattice.size(); ++cell) {
      std::for_each(cues.begin(), cues.end(), [&](const Field& cue) { add(cue[cell]); });
      add(scan.voxelsPerCell(lattice));
      add(scan.voxelsPerCell(lattice) * isTrue[cell]);
    }
  });
}
}
