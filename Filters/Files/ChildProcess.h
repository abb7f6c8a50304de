#pragma once

// GDCM, Teem and MetaIO abort, overrun their buffers or take all the memory on some damaged files.
// So they read files only in child processes, whose end does ParaView no harm.

#include "Core/Grid/Grid.h"
#include "Core/Runtime/Monitor.h"

#include <cstdio>
#include <type_traits>
#include <unistd.h>
#include <vector>

namespace eikonal::filters {

/// One end of the pipe from a child to its parent. The child sends, and the parent receives the
/// same types in the same order: plain values, strings, vectors, and classes with serialize().
class Pipe {
public:
  explicit Pipe(std::FILE* toParent) : toParent_(toParent) {}
  Pipe(int fromChild, Monitor& monitor) : fromChild_(fromChild), monitor_(&monitor) {}

  /// Sends or receives one message.
  template <typename... Values>
  void transfer(Values&... values) {
    beginMessage();
    (*this)(values...);
  }
  void transferBytes(void* bytes, Index count);

  /// In place of the next message, the parent gets a JobFailure.
  void sendFailure(std::string message);

  /// Whether the child ended in the middle of a job.
  bool hasEnded() const { return hasEnded_; }

  /// For serialize().
  template <typename... Values>
  void operator()(Values&... values) {
    (field(values), ...);
  }

private:
  void beginMessage();
  void move(void* bytes, Index count);

  template <typename Value>
  void field(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      move(&value, sizeof(value));
    } else {
      value.serialize(*this);
    }
  }
  template <typename Value>
  void field(std::vector<Value>& values) {
    list(values);
  }
  void field(std::string& letters) { list(letters); }

  template <typename List>
  void list(List& values) {
    std::size_t count = values.size();
    field(count);
    values.resize(count);
    if constexpr (std::is_trivially_copyable_v<typename List::value_type>) {
      move(values.data(), count * sizeof(values[0]));
    } else {
      for (auto& value : values) {
        field(value);
      }
    }
  }

  std::FILE* toParent_ = nullptr;
  int fromChild_ = -1;
  Monitor* monitor_ = nullptr;
  bool hasEnded_ = false;
};

/// A job threw an exception, or its process ended.
class JobFailure : public Error {
public:
  using Error::Error;
};

/// Work that is shared among as many child processes as there are threads to use.
struct Jobs {
  Index count = 1;

  /// Runs in a child. What it changes, other than through the pipe, is lost.
  std::function<void(Index job, Pipe&)> send;

  /// Runs in the caller, for one job after another. The pipe throws JobFailure, which this may
  /// catch to go on with the next.
  std::function<void(Index job, Pipe&)> receive;

  void run(Monitor& monitor) const;
};

/// Called by a job, this bounds its memory and time by what so many bytes of input could need.
void limitJobTo(double inputBytes);

/// The header that `compute` reads or formats in a child process.
template <typename Value>
Value computeInChild(const std::function<Value()>& compute) {
  Value value{};
  Monitor monitor;
  const auto send = [&](Index /*job*/, Pipe& pipe) {
    limitJobTo(0);
    constexpr unsigned longestWait = 60; // Seconds. A header may name a pipe as its data file.
    alarm(longestWait);
    value = compute();
    pipe.transfer(value);
  };
  Jobs{1, send, [&](Index /*job*/, Pipe& pipe) { pipe.transfer(value); }}.run(monitor);
  return value;
}

} // namespace eikonal::filters
