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
/// All ranks make the same calls in the same order. Each call opens with a meeting, to which every
/// rank brings a short note. A rank that throws unwinds to `run` and brings its failure instead, so
/// the others hear of it at whichever meeting is next for them, and none is left waiting.
class Team {
public:
  explicit Team(Communicator& communicator)
      : communicator_(communicator), notes_(communicator.size()) {}

  int rank() const { return communicator_.rank(); }
  int size() const { return communicator_.size(); }

  /// If `work` throws on any rank, this throws on all: Error, Aborted or std::bad_alloc.
  /// The other calls belong inside it.
  void run(const std::function<void()>& work);

  /// Waits for all ranks.
  void meet() { meet(Note{}); }

  /// A small value from each rank.
  template <typename T>
  std::vector<T> share(const T& mine) {
    static_assert(std::is_trivially_copyable_v<T> && sizeof(T) <= sizeof(Note::payload));
    std::vector<T> all(size());
    Note note;
    std::memcpy(note.payload.data(), &mine, sizeof(T));
    meet(note);
    for (int rank = 0; rank < size(); ++rank) {
      std::memcpy(static_cast<void*>(&all[rank]), notes_[rank].payload.data(), sizeof(T));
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
    meet();
    for (int from = 0; from < size(); ++from) {
      if (!lists[from].empty()) {
        communicator_.broadcast(from, lists[from].data(), lists[from].size() * sizeof(T));
      }
    }
    return lists;
  }

  /// Trades bytes with one partner, and returns how many came. This call alone has no meeting: it
  /// must follow one, with nothing between that can throw. A rank takes its partners in rising
  /// order, so that no ring of ranks can wait for each other.
  Index trade(int partner, const void* outgoing, Index bytes, void* incoming, Index capacity);

  /// What this rank has sent in trades.
  Index bytesSent() const { return bytesSent_; }

private:
  /// Of several failures, the one listed last is reported.
  enum class Status { Fine, Aborted, OutOfMemory, Failed };

  struct Note {
    Status status = Status::Fine;
    std::uint32_t messageLength = 0;
    std::array<std::byte, 120> payload{};
  };

  void meet(const Note& note, std::string message = {});
  void announce(Status status, const std::string& message);

  Communicator& communicator_;
  std::vector<Note> notes_;
  std::exception_ptr failure_; ///< Once set, all ranks know of it, and there are no more meetings.
  Index bytesSent_ = 0;
};

} // namespace eikonal
