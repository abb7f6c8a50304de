// Times ITK's FastMarchingImageFilter. Usage: ItkPeer SPACING SIZE... SEED...
// It reads float speeds from stdin. It writes the seconds of the update and the bytes by which that
// raised the peak memory, as doubles, and then the float times, to stdout.

#include <itkFastMarchingImageFilter.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

namespace {

double peakBytes() {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  status >> kibibytes;
  return kibibytes * 1024;
}

template <unsigned N>
bool march(const std::vector<std::string>& words) {
  using Image = itk::Image<float, N>;
  using Filter = itk::FastMarchingImageFilter<Image, Image>;
  typename Image::SizeType size;
  typename Filter::NodeType seed;
  for (unsigned axis = 0; axis < N; ++axis) {
    size[axis] = std::stoul(words[1 + axis]);
    seed.GetIndex()[axis] = std::stol(words[1 + N + axis]);
  }
  const auto speed = Image::New();
  speed->SetRegions(size);
  speed->SetSpacing(typename Image::SpacingType(std::stod(words[0])));
  speed->Allocate();
  const std::size_t count = speed->GetPixelContainer()->Size();
  if (std::fread(speed->GetBufferPointer(), sizeof(float), count, stdin) != count) {
    return false;
  }
  const auto seeds = Filter::NodeContainer::New();
  seeds->InsertElement(0, seed);
  const auto filter = Filter::New();
  filter->SetInput(speed);
  filter->SetTrialPoints(seeds);

  const double before = peakBytes();
  const auto start = std::chrono::steady_clock::now();
  filter->Update();
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  const std::array<double, 2> cost{seconds.count(), peakBytes() - before};
  return std::fwrite(cost.data(), sizeof(cost), 1, stdout) == 1 &&
         std::fwrite(filter->GetOutput()->GetBufferPointer(), sizeof(float), count, stdout) ==
             count;
}

} // namespace

int main(int count, char** arguments) {
  const std::vector<std::string> words(arguments + 1, arguments + count);
  const bool isDone = (words.size() == 5 && march<2>(words)) ||
                      (words.size() == 7 && march<3>(words)) ||
                      (words.size() == 9 && march<4>(words));
  return isDone ? 0 : 1;
}
