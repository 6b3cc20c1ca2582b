// A vector of plain values that needs no allocation while it is small.
//
// A short code is canonised in microseconds, where allocating would be a fifth of the time. The storage is
// also aligned for the kernels: a vector store across cache lines stalls the byte loads that follow it.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "runtime/memory.hpp"

namespace equicode {

template <class T, size_t InlineBytes = 256>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  using value_type = T;

  // NOLINTBEGIN(*-member-init): the inline storage is written before it is read.
  Buffer() {}  // NOLINT(modernize-use-equals-default): `Buffer{}` would then zero that storage.
  explicit Buffer(size_t size, T value = T{}) { resize(size, value); }
  explicit Buffer(std::span<const T> items) { assign(items); }
  Buffer(const Buffer& other) { assign(other); }
  Buffer(Buffer&& other) noexcept { take(other); }
  // NOLINTEND(*-member-init)
  ~Buffer() { ::operator delete(heap_); }

  Buffer& operator=(const Buffer& other) {
    if (this != &other) assign(other);
    return *this;
  }
  Buffer& operator=(Buffer&& other) noexcept {
    if (this != &other) take(other);
    return *this;
  }
  bool operator==(const Buffer& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return data_; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  [[nodiscard]] T& back() { return (*this)[size_ - 1]; }

  T& operator[](size_t i) {
    assert(i < size_);
    return data_[i];
  }
  const T& operator[](size_t i) const {
    assert(i < size_);
    return data_[i];
  }

  void reserve(size_t capacity) {
    if (capacity > capacity_) grow(capacity);
  }
  // New items are left unwritten.
  void resize_for_overwrite(size_t size) {
    reserve(size);
    size_ = size;
  }
  void resize(size_t size, T value = T{}) {
    const size_t kept = std::min(size, size_);
    resize_for_overwrite(size);
    std::fill(data_ + kept, data_ + size, value);
  }
  void assign(size_t size, T value) {
    size_ = 0;
    resize(size, value);
  }
  void assign(std::span<const T> items) {
    size_ = 0;
    append(items);
  }
  // The items must not be in this buffer.
  void append(std::span<const T> items) {
    const size_t start = size_;
    resize_for_overwrite(start + items.size());
    std::copy(items.begin(), items.end(), data_ + start);
  }
  void push_back(T item) {
    reserve(size_ + 1);
    data_[size_++] = item;
  }
  void pop_back() { size_--; }

 private:
  static constexpr size_t kAlignment = 32;

  [[gnu::noinline]] void grow(size_t wanted) {
    const size_t capacity = std::max(wanted, 2 * size_);
    if (capacity > (SIZE_MAX / 2) / sizeof(T)) throw std::bad_alloc();
    size_t space = (capacity * sizeof(T)) + kAlignment;
    if (space >= kLargeAllocation) require_memory(space);
    void* heap = ::operator new(space);
    void* aligned = heap;
    std::align(kAlignment, capacity * sizeof(T), aligned, space);
    std::memcpy(aligned, data_, size_ * sizeof(T));
    ::operator delete(std::exchange(heap_, heap));
    data_ = static_cast<T*>(aligned);
    capacity_ = capacity;
  }

  void take(Buffer& other) noexcept {
    size_ = std::exchange(other.size_, 0);
    if (other.heap_ == nullptr) {
      std::memcpy(data_, other.data_, size_ * sizeof(T));
      return;
    }
    ::operator delete(std::exchange(heap_, std::exchange(other.heap_, nullptr)));
    data_ = std::exchange(other.data_, reinterpret_cast<T*>(other.inline_));
    capacity_ = std::exchange(other.capacity_, InlineBytes / sizeof(T));
  }

  T* data_ = reinterpret_cast<T*>(inline_);
  size_t size_ = 0;
  size_t capacity_ = InlineBytes / sizeof(T);
  void* heap_ = nullptr;
  alignas(kAlignment) std::byte inline_[InlineBytes];  // NOLINT(*-avoid-c-arrays)
};

}  // namespace equicode
