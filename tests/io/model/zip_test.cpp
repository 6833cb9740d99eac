#include "rasterizer/io/archive/zip.h"

#include <map>

#include "tests/support/catch.h"

namespace scanlight {
namespace {

// As Python's zipfile writes to a pipe: d/a deflated, b stored, a link and a comment. The second is in Zip64.
constexpr const char* piped_zip =
    "504b03041400080008000000210000000000000000000000000003000000642f612b533054305230e62aa3900600504b0708"
    "bf691e7b0d00000048000000504b03041400080000000000210000000000000000000000000001000000626b657074504b07"
    "08066a28fb0400000004000000504b030414000800000000002100000000000000000000000000010000006c62504b0708f9"
    "efbe710100000001000000504b0102140314000800080000002100bf691e7b0d000000480000000300000000000000000000"
    "00800100000000642f61504b0102140314000800000000002100066a28fb0400000004000000010000000000000000000000"
    "80013e00000062504b0102140314000800000000002100f9efbe710100000001000000010000000000000000000000ffa171"
    "0000006c504b050600000000030003008f000000a100000002006869";
constexpr const char* large_zip =
    "504b03042d00080008000000210000000000ffffffffffffffff03001400642f610100100000000000000000000000000000"
    "0000002b533054305230e62aa3900600504b0708bf691e7b0d000000000000004800000000000000504b03042d0008000000"
    "0000210000000000ffffffffffffffff010014006201001000000000000000000000000000000000006b657074504b070806"
    "6a28fb04000000000000000400000000000000504b01022d032d000800080000002100bf691e7bffffffffffffffff030014"
    "000000000000000000800100000000642f610100100048000000000000000d00000000000000504b01022d032d0008000000"
    "00002100066a28fbffffffffffffffff01001c0000000000000000008001ffffffff62010018000400000000000000040000"
    "00000000005a00000000000000504b06062c000000000000002d002d00000000000000000002000000000000000200000000"
    "0000009000000000000000a900000000000000504b060700000000390100000000000001000000504b050600000000020002"
    "0090000000a90000000000";

std::string bytes_of_hex(const std::string& hex) {
  std::string bytes;
  for (std::size_t i = 0; i < hex.size(); i += 2)
    bytes += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
  return bytes;
}

std::map<std::string, std::string> unzipped(const std::string& zip, UnpackingRoom room = {1000}) {
  std::map<std::string, std::string> files;
  for_each_in_zip(zip, "x.zip", room,
                  [&](const std::string& name, const std::string& bytes) { files[name] = bytes; });
  return files;
}

TEST_CASE("our own reader of zip files gives each file, and no link") {
  std::string lines;
  for (int i = 0; i < 9; ++i) lines += "v 1 2 3\n";
  for (const char* zip : {piped_zip, large_zip})
    CHECK(unzipped(bytes_of_hex(zip)) == std::map<std::string, std::string>{{"d/a", lines}, {"b", "kept"}});
}

TEST_CASE("our own reader of zip files refuses damage, passwords and what passes a limit") {
  const std::string zip = bytes_of_hex(piped_zip);
  const auto refusal_with = [&](std::size_t at, char byte) {
    return error_of([&] { unzipped(std::string(zip).replace(at, 1, 1, byte)); });
  };
  const std::size_t directory = zip.find("PK\1\2");
  CHECK(refusal_with(zip.find("kept"), 'w') == "x.zip: the archive is damaged or cut short");
  CHECK(contains(refusal_with(directory + 8, 1), "password"));
  CHECK(contains(refusal_with(directory + 10, 12), "other methods than deflate"));
  CHECK(contains(error_of([&] { unzipped(zip, {75}); }), "unpacks past the limit"));
  CHECK(contains(error_of([&] { unzipped(zip, {1000, 2}); }), "limit of 2 files"));
  for (std::size_t size = 0; size < zip.size() - 4; ++size)
    CHECK(contains(error_of([&] { unzipped(zip.substr(0, size)); }), "cut short"));
}

}  // namespace
}  // namespace scanlight
