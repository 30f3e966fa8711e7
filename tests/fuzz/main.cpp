// One libFuzzer program for each folder of inputs/; the program's name says which reader it drives.
#include <cstdint>
#include <filesystem>

#include "fuzz/readers.h"

namespace {
std::string reader;
}

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** arguments) {
  reader = std::filesystem::path(**arguments).filename().string().substr(std::string_view("fuzz_").size());
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  popmatch::fuzz::try_reader(reader, {data, data + size});
  return 0;
}
