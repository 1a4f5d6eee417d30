#include <tailsim/runner/file/spool.hpp>

#include <unistd.h>

#include <cerrno>

namespace tailsim {
namespace {

/// Repeats pread or pwrite until all is moved, as either may move only a part.
template <class Move, class Bytes>
bool move_all(Move move, const Descriptor& file, std::uint64_t place, Bytes bytes) {
  auto offset = static_cast<off_t>(place * sizeof(KeptReplicate));
  while (!bytes.empty()) {
    const ssize_t moved = move(file.number(), bytes.data(), bytes.size(), offset);
    if (moved == 0) errno = EIO;
    if (moved <= 0) return false;
    bytes = bytes.subspan(moved);
    offset += moved;
  }
  return true;
}

}  // namespace

void Spool::write(std::uint64_t place, std::span<const KeptReplicate> rows) const {
  if (!move_all(pwrite, file_, place, std::as_bytes(rows))) output_.fail();
}

void Spool::read(std::uint64_t place, std::span<KeptReplicate> rows) const {
  if (!move_all(pread, file_, place, std::as_writable_bytes(rows))) output_.fail();
}

}  // namespace tailsim
