#pragma once

#include <cstdio>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

namespace scanlight {

// One end of a pipe between two copies of this program. The same calls of carry() write values at one
// end and read them at the other. A struct that owns memory lists its members in `fields()`.
class Wire {
 public:
  struct Broken {};  // thrown when the other end is gone

  Wire(std::FILE* pipe, bool is_sender) : pipe_(pipe), is_sender_(is_sender) {}

  template <class... Values>
  void carry(Values&... values) {
    (carry_one(values), ...);
  }

 private:
  template <class Value>
  void carry_one(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      carry_bytes(&value, sizeof value);
    } else if constexpr (requires { value.fields(); }) {
      std::apply([this](auto&... fields) { this->carry(fields...); }, value.fields());
    } else {  // a string or a vector
      std::size_t count = value.size();
      carry_one(count);
      value.resize(count);
      if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
        carry_bytes(value.data(), count * sizeof value[0]);
      } else {
        for (auto& item : value) carry_one(item);
      }
    }
  }

  void carry_bytes(void* bytes, std::size_t count) {
    if (count == 0) return;
    if ((is_sender_ ? std::fwrite(bytes, 1, count, pipe_) : std::fread(bytes, 1, count, pipe_)) != count)
      throw Broken();
  }

  std::FILE* pipe_;
  bool is_sender_;
};

}  // namespace scanlight
