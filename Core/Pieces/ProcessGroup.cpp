#include "Core/Pieces/ProcessGroup.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
#include <numeric>

namespace eikonal {

void ProcessGroup::run(const std::function<void()>& work) {
  try {
    work();
  } catch (const Aborted&) {
    announce(Status::Aborted, {});
  } catch (const std::bad_alloc&) {
    announce(Status::OutOfMemory, {});
  } catch (const std::exception& error) {
    announce(Status::Failed, error.what());
  }
  barrier();
}

Index ProcessGroup::sum(Index mine) {
  const std::vector<Index> all = share(mine);
  return std::accumulate(all.begin(), all.end(), Index{0});
}

Index ProcessGroup::sendReceive(int partner, const void* outgoing, Index bytes, void* incoming,
                                Index capacity) {
  bytesSent_ += bytes;
  if (rank() < partner) {
    communicator_.send(partner, outgoing, bytes);
    return communicator_.receive(partner, incoming, capacity);
  }
  const Index received = communicator_.receive(partner, incoming, capacity);
  communicator_.send(partner, outgoing, bytes);
  return received;
}

void ProcessGroup::announce(Status status, const std::string& message) {
  allGather({status, static_cast<std::uint32_t>(message.size()), {}}, message);
}

void ProcessGroup::allGather(const Header& header, std::string message) {
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  communicator_.allGather(&header, headers_.data(), sizeof(Header));
  const auto worst = std::max_element(headers_.begin(), headers_.end(),
                                      [](auto& a, auto& b) { return a.status < b.status; });
  switch (worst->status) {
  case Status::Fine:
    return;
  case Status::Aborted:
    failure_ = std::make_exception_ptr(Aborted());
    break;
  case Status::OutOfMemory:
    failure_ = std::make_exception_ptr(std::bad_alloc());
    break;
  case Status::Failed:
    message.resize(worst->messageLength);
    communicator_.broadcast(static_cast<int>(worst - headers_.begin()), message.data(),
                            worst->messageLength);
    failure_ = std::make_exception_ptr(Error(message));
  }
  std::rethrow_exception(failure_);
}

} // namespace eikonal
