#include "Filters/Support/Reclaimable.h"

#include <vtkObject.h>
#include <vtkWeakPointer.h>

#include <list>
#include <mutex>
#include <new>

namespace eikonal::filters {
namespace {

struct Offer {
  const Reclaimable* owner;
  std::function<void()> giveUp;
  bool needsSource;
  vtkWeakPointer<vtkObject> source;
};

struct Registry {
  std::recursive_mutex mutex; ///< An allocation under it may call the handler.
  std::list<Offer> offers;
  int scopes = 0;
  std::new_handler otherHandler = nullptr;
};

/// It is never destroyed, since filters may outlive static objects.
Registry& registry() {
  static auto* const only = new Registry;
  return *only;
}

/// Threads that run short together all try again after the first has freed the memory.
void giveUpOffers() {
  std::unique_lock lock(registry().mutex, std::try_to_lock);
  const bool hasWaited = !lock;
  if (hasWaited) {
    lock.lock();
  }
  std::list<Offer> offers;
  offers.swap(registry().offers);
  for (const Offer& offer : offers) {
    offer.giveUp();
  }
  if (offers.empty() && !hasWaited) {
    const std::new_handler other = registry().otherHandler;
    lock.unlock();
    if (other == nullptr) {
      throw std::bad_alloc();
    }
    other();
  }
}

} // namespace

void Reclaimable::offer(std::function<void()> giveUp, vtkObject* source) {
  const std::lock_guard lock(registry().mutex);
  withdraw();
  registry().offers.push_back({this, std::move(giveUp), source != nullptr, source});
}

void Reclaimable::withdraw() {
  const std::lock_guard lock(registry().mutex);
  registry().offers.remove_if([&](const Offer& offer) { return offer.owner == this; });
}

ReclaimScope::ReclaimScope() {
  const std::lock_guard lock(registry().mutex);
  if (registry().scopes++ == 0) {
    registry().otherHandler = std::set_new_handler(giveUpOffers);
  }
}

ReclaimScope::~ReclaimScope() {
  const std::lock_guard lock(registry().mutex);
  registry().offers.remove_if([](const Offer& offer) {
    const bool isUseless = offer.needsSource && offer.source == nullptr;
    if (isUseless) {
      offer.giveUp();
    }
    return isUseless;
  });
  if (--registry().scopes == 0) {
    std::set_new_handler(registry().otherHandler);
  }
}

} // namespace eikonal::filters
