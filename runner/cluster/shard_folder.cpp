#include <tailsim/runner/cluster/shard_folder.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <filesystem>

#include <tailsim/core/error.hpp>

namespace tailsim {

std::string shard_folder(const std::string& output) {
  return output + ".shards";
}

std::string shard_file_name(const std::string& index, std::uint64_t count) {
  return fmt::format("shard-{}-of-{}.h5", index, count);
}

std::string shard_path(const std::string& folder, const Shard& shard) {
  return std::filesystem::path(folder) / shard_file_name(std::to_string(shard.index), shard.count);
}

std::vector<Shard> shards_in(const std::string& folder) {
  std::vector<Shard> shards;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    Shard shard;
    if (std::sscanf(name.c_str(), "shard-%7" SCNu64 "-of-%7" SCNu64, &shard.index, &shard.count) ==
            2 &&
        shard.index < shard.count && shard.count <= Shard::kMaxCount &&
        name == shard_file_name(std::to_string(shard.index), shard.count)) {
      shards.push_back(shard);
    }
  }
  std::ranges::sort(shards, {}, [](const Shard& s) { return std::pair(s.count, s.index); });
  return shards;
}

std::vector<std::string> expand_shard_folders(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(path, ignored)) {
      files.push_back(path);
      continue;
    }
    const std::vector<Shard> shards = shards_in(path);
    if (shards.empty()) {
      throw InputError(fmt::format("the folder {} has no file named shard-I-of-N.h5", path));
    }
    for (const Shard& shard : shards) files.push_back(shard_path(path, shard));
  }
  return files;
}

std::string index_list(std::span<const std::uint64_t> indices) {
  std::string list;
  for (std::size_t first = 0; first < indices.size();) {
    std::size_t last = first;
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) ++last;
    list += fmt::format("{}{}", list.empty() ? "" : ",", indices[first]);
    if (last > first) list += fmt::format("-{}", indices[last]);
    first = last + 1;
  }
  return list;
}

}  // namespace tailsim
