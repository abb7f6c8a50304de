#include "Core/Filters/Seeds/Screen.h"

namespace eikonal::filters {

Screen::Screen(const Geometry& geometry, IsOpen isOpen, std::string noun, const Messages& messages)
    : geometry_(geometry), isOpen_(std::move(isOpen)), noun_(std::move(noun)), messages_(messages) {
}

std::optional<Position> Screen::locate(const Place& point) {
  const std::optional<Position> position = geometry_.locate(point);
  if (!position) {
    ++outside_;
    skip(point, "outside the image, which spans " + geometry_.describeBounds());
  }
  return position && admit(*position) ? position : std::nullopt;
}

bool Screen::admit(const Position& position) {
  if (nearestOpenCorner(geometry_.grid(), position, isOpen_)) {
    ++admitted_;
    return true;
  }
  ++walled_;
  skip(geometry_.placeOf(position),
       "in a wall: every voxel around it is masked, or has no usable value");
  return false;
}

std::vector<Seed> Screen::admit(const std::vector<WorldSeed>& given) {
  std::vector<Seed> seeds;
  for (const WorldSeed& seed : given) {
    if (const std::optional<Position> position = locate(seed.point)) {
      seeds.push_back({*position, seed.time, seed.label});
    }
  }
  return seeds;
}

std::vector<Seed> Screen::admit(std::vector<Seed> seeds) {
  const auto isWalled = [&](const Seed& seed) { return !admit(seed.position); };
  seeds.erase(std::remove_if(seeds.begin(), seeds.end(), isWalled), seeds.end());
  return seeds;
}

void Screen::countUnseen(Index admitted, Index walled) {
  admitted_ += admitted;
  walled_ += walled;
}

void Screen::skip(const Place& point, const std::string& cause) {
  if (outside_ + walled_ <= mostWarnings) {
    messages_.warn("The ", noun_, " at ", geometry_.describe(point), " is skipped. It lies ", cause,
                   ".");
  }
}

void Screen::summarise() const {
  if (outside_ + walled_ > mostWarnings) {
    messages_.warn("In all, ", outside_, " ", noun_, "s outside the image and ", walled_,
                   " in walls are skipped.");
  }
}

void Screen::finish() const {
  summarise();
  if (admitted_ > 0) {
    return;
  }
  if (walled_ == 0) {
    throw Error("Every ", noun_,
                " is outside the image. Move one inside its bounds: ", geometry_.describeBounds(),
                ".");
  }
  throw Error("Every ", noun_, outside_ > 0 ? " inside the image" : "",
              " is in a wall. Move one to a voxel that has a positive speed and is not masked.");
}

} // namespace eikonal::filters
