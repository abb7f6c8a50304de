#include "Filters/Files/ChildProcess.h"

#include "Core/Runtime/Threads.h"

#include <array>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <memory>
#include <poll.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace eikonal::filters {
namespace {

/// More gain nothing: the parent cannot take in their output any faster.
constexpr Index mostChildren = 8;

/// The bytes of heap and private mappings that this process has, or 0 if the system does not tell.
double dataBytes() {
  std::array<double, 6> pages{};
  std::ifstream sizes("/proc/self/statm");
  for (double& count : pages) {
    sizes >> count;
  }
  return pages.back() * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/// A child must not run its parent's crash handlers, print, or leave a scan in a core file.
void detachFromParent() {
  sigset_t blocked; // Any other would interrupt a write to the pipe.
  sigfillset(&blocked);
  for (const int signal :
       {SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGPIPE, SIGSEGV, SIGTERM, SIGVTALRM}) {
    std::signal(signal, SIG_DFL);
    sigdelset(&blocked, signal);
  }
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    dup2(nowhere, stream);
  }
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  std::setlocale(LC_NUMERIC, "C"); // Teem reads and writes numbers with scanf and printf.
}

void runJobs(const Jobs& jobs, Index first, Index stride, int descriptor) {
  detachFromParent();
  std::FILE* toParent = fdopen(descriptor, "w");
  Pipe pipe(toParent);
  for (Index job = first; job < jobs.count; job += stride) {
    try {
      jobs.send(job, pipe);
    } catch (const Error& error) {
      pipe.sendFailure(error.what());
    } catch (const std::bad_alloc&) {
      pipe.sendFailure("It is damaged, or needs more than the memory holds.");
    } catch (...) {
      pipe.sendFailure("It is damaged. Copy or download it again.");
    }
    std::fflush(toParent);
  }
}

/// A process that does every so many of the jobs.
class Child {
public:
  Child(const Jobs& jobs, Index first, Index stride) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) {
      throwCannotStart(errno);
    }
#ifdef F_SETPIPE_SZ
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20); // Room for a slice, so that the child goes on.
#endif
    process_ = fork();
    if (process_ == 0) {
      close(ends[0]);
      try {
        runJobs(jobs, first, stride, ends[1]);
      } catch (...) {
        _exit(1); // A child must never return into its parent's code.
      }
      _exit(0);
    }
    const int number = errno;
    close(ends[1]);
    descriptor_ = ends[0];
    if (process_ < 0) {
      close(descriptor_);
      throwCannotStart(number);
    }
    fcntl(descriptor_, F_SETFL, O_NONBLOCK);
  }
  ~Child() {
    kill(process_, SIGKILL);
    close(descriptor_);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  int descriptor() const {
    return descriptor_;
  }

private:
  [[noreturn]] static void throwCannotStart(int number) {
    throw Error("No process could be started to do it: ", std::strerror(number), ".");
  }

  pid_t process_ = -1;
  int descriptor_ = -1;
};

} // namespace

void Pipe::transferBytes(void* bytes, Index count) {
  beginMessage();
  move(bytes, count);
}

void Pipe::sendFailure(std::string message) {
  bool hasFailed = true;
  (*this)(hasFailed, message);
}

void Pipe::beginMessage() {
  bool hasFailed = false;
  field(hasFailed);
  if (hasFailed) {
    std::string message;
    field(message);
    throw JobFailure(message);
  }
}

void Pipe::move(void* bytes, Index count) {
  if (toParent_ != nullptr) {
    std::fwrite(bytes, 1, count, toParent_);
    return;
  }
  for (Index done = 0; done < count;) {
    const ssize_t got = read(fromChild_, static_cast<char*>(bytes) + done, count - done);
    if (got > 0) {
      done += got;
    } else if (got < 0 && (errno == EAGAIN || errno == EINTR)) {
      monitor_->poll();
      pollfd news{fromChild_, POLLIN, 0};
      constexpr int millisecondsBetweenPolls = 20;
      poll(&news, 1, millisecondsBetweenPolls);
    } else {
      hasEnded_ = true;
      throw JobFailure("It is damaged or cut short, or of a kind that the format's library cannot ",
                       "read. Copy or export it again.");
    }
  }
}

void Jobs::run(Monitor& monitor) const {
  std::vector<std::unique_ptr<Child>> children(
      std::min({count, mostChildren, Index{threadCount()}}));
  const auto stride = static_cast<Index>(children.size());
  for (Index job = 0; job < stride; ++job) {
    children[job] = std::make_unique<Child>(*this, job, stride);
  }
  for (Index job = 0; job < count; ++job) {
    monitor.report(static_cast<double>(job) / static_cast<double>(count));
    std::unique_ptr<Child>& child = children[job % stride];
    Pipe pipe(child->descriptor(), monitor);
    receive(job, pipe);
    if (pipe.hasEnded()) {
      child = std::make_unique<Child>(*this, job + stride, stride);
    }
  }
}

void limitJobTo(double inputBytes) {
  // Decoders hold several copies of an image, and the slowest takes a second for two megabytes.
  constexpr double leastBytes = 256e6;
  constexpr double copies = 6;
  constexpr double leastSeconds = 2;
  constexpr double secondsForEachByte = 2e-6;

  static const double inherited = dataBytes();
  static const double spare = std::max(spareMemory(), 0.0);
  rlimit memory{};
  if (inherited > 0 && getrlimit(RLIMIT_DATA, &memory) == 0) {
    const double allowed = inherited + std::min({leastBytes + copies * inputBytes, spare, 0x1p62});
    memory.rlim_cur = std::min(memory.rlim_max, static_cast<rlim_t>(allowed));
    setrlimit(RLIMIT_DATA, &memory);
  }
  itimerval timer{};
  timer.it_value.tv_sec =
      static_cast<time_t>(std::min(leastSeconds + secondsForEachByte * inputBytes, 1e6));
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

} // namespace eikonal::filters
