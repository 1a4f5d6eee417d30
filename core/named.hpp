#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <tailsim/core/error.hpp>
#include <tailsim/core/text/strings.hpp>

// Look-ups in a list of entries that each have a `name`: a catalogue, or a method's options.
namespace tailsim {

template <class Entry>
std::vector<std::string> names_of(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(entry.name);
  return names;
}

/// Null for an unknown name.
template <class Entry>
const Entry* find_named(const std::vector<Entry>& entries, std::string_view name) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

/// Throws InputError for an unknown name, saying `what` was sought and naming the alternatives.
template <class Entry>
const Entry& entry_named(const std::vector<Entry>& entries, std::string_view what,
                         std::string_view name) {
  if (const Entry* entry = find_named(entries, name)) return *entry;
  throw InputError(unknown_name(what, name, names_of(entries)));
}

}  // namespace tailsim
