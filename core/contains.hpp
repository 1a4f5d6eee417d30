#pragma once

#include <algorithm>
#include <iterator>

namespace tailsim {

/// Whether a list has this item.
template <class List, class Item>
requires requires(const List& list, const Item& item) {
  *std::begin(list) == item;
}
bool contains(const List& list, const Item& item) {
  return std::find(std::begin(list), std::end(list), item) != std::end(list);
}

/// Appends an item unless the list has it.
template <class List, class Item>
void add_once(List& list, const Item& item) {
  if (!contains(list, item)) list.push_back(item);
}

}  // namespace tailsim
