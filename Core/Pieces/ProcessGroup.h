#pragma once

#include "Core/Grid/View.h"
#include "Core/Pieces/Communicator.h"

#include <cstddef>
#include <cstring>
#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace eikonal {

/// Ranks that do one job together, and that fail together.
///
/// All ranks make the same calls in the same order. Each call opens with an all-gather of a short
/// header. A rank that throws unwinds to `run` and sends its failure in that header, so the others
/// hear of it at whichever call is next for them, and none is left waiting.
class ProcessGroup {
public:
  explicit ProcessGroup(Communicator& communicator)
      : communicator_(communicator), headers_(communicator.size()) {}

  int rank() const { return communicator_.rank(); }
  int size() const { return communicator_.size(); }

  /// If `work` throws on any rank, this throws on all: Error, Aborted or std::bad_alloc.
  /// The other calls belong inside it.
  void run(const std::function<void()>& work);

  /// Waits for all ranks.
  void barrier() { allGather(Header{}); }

  /// A small value from each rank.
  template <typename T>
  std::vector<T> share(const T& mine) {
    static_assert(std::is_trivially_copyable_v<T> && sizeof(T) <= sizeof(Header::payload));
    std::vector<T> all(size());
    Header header;
    std::memcpy(header.payload.data(), &mine, sizeof(T));
    allGather(header);
    for (int rank = 0; rank < size(); ++rank) {
      std::memcpy(static_cast<void*>(&all[rank]), headers_[rank].payload.data(), sizeof(T));
    }
    return all;
  }

  Index sum(Index mine);

  /// A list of any length from each rank.
  template <typename T>
  std::vector<std::vector<T>> shareLists(std::vector<T> mine) {
    static_assert(std::is_trivially_copyable_v<T>);
    std::vector<std::vector<T>> lists;
    for (const std::size_t length : share(mine.size())) {
      lists.emplace_back(length);
    }
    lists[rank()] = std::move(mine);
    barrier();
    for (int from = 0; from < size(); ++from) {
      if (!lists[from].empty()) {
        communicator_.broadcast(from, lists[from].data(), lists[from].size() * sizeof(T));
      }
    }
    return lists;
  }

  /// The lists of all ranks as one.
  template <typename T>
  std::vector<T> joined(std::vector<T> mine) {
    std::vector<T> all;
    for (const std::vector<T>& list : shareLists(std::move(mine))) {
      all.insert(all.end(), list.begin(), list.end());
    }
    return all;
  }

  /// Exchanges bytes with one partner, and returns how many came. This call alone is not
  /// collective: it must follow one that is, with nothing between that can throw. A rank takes its
  /// partners in rising order, so that no ring of ranks can wait for each other.
  Index sendReceive(int partner, const void* outgoing, Index bytes, void* incoming, Index capacity);

  /// What this rank has sent with `sendReceive`.
  Index bytesSent() const { return bytesSent_; }

private:
  /// Of several failures, the one listed last is reported.
  enum class Status { Fine, Aborted, OutOfMemory, Failed };

  struct Header {
    Status status = Status::Fine;
    std::uint32_t messageLength = 0;
    std::array<std::byte, 128> payload{};
  };

  void allGather(const Header& header, std::string message = {});
  void announce(Status status, const std::string& message);

  Communicator& communicator_;
  std::vector<Header> headers_;
  std::exception_ptr
      failure_; ///< Once set, all ranks know of it, and there are no more collective calls.
  Index bytesSent_ = 0;
};

} // namespace eikonal
