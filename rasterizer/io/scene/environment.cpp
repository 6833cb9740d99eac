#include <fmt/core.h>

#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "rasterizer/scene/patterns/sky.h"

namespace scanlight {
namespace {

// Puts a picture below those already in `stack`, as red, green and blue.
void stack_below(FloatImage& stack, const FloatImage& picture) {
  stack.width = picture.width;
  stack.height += picture.height;
  stack.channels = 3;
  for (std::size_t i = 0; i < picture.values.size(); i += picture.channels) {
    for (int channel = 0; channel < 3; ++channel)
      stack.values.push_back(picture.values[i + (picture.channels < 3 ? 0 : channel)]);
  }
}

// One picture, or a cube's six.
Environment read_environment(const std::vector<std::filesystem::path>& files, LoadLog& log) {
  for (const std::filesystem::path& file : files) log.watch(file);
  const bool hdr = is_hdr_image(files[0]);
  FloatImage stack;
  for (const std::filesystem::path& file : files) {
    const FloatImage picture = read_float_image(file);
    const bool matches = (stack.width == 0 || picture.width == stack.width) && is_hdr_image(file) == hdr;
    if (files.size() > 1 && (picture.width != picture.height || !matches)) {
      throw Error(fmt::format("{} is {}x{}, but a cube's faces must be squares of one size, all HDR or none",
                              path_to_utf8(file), picture.width, picture.height));
    }
    stack_below(stack, picture);
  }
  const bool cube = stack.height == 6 * stack.width;
  if (!cube && std::abs(stack.width - 2 * stack.height) > 2) {
    log.warnings.add(fmt::format("{} is {}x{}, not twice as wide as high; it is stretched around the scene",
                                 path_to_utf8(files[0]), stack.width, stack.height));
  }
  return {std::make_shared<const FloatImage>(std::move(stack)),
          cube ? Environment::Layout::cube : Environment::Layout::equirectangular, hdr};
}

// As with any texture, a file that is missing or unreadable costs a warning and not the picture.
Environment load_environment_files(const Loader& loader, const std::vector<std::string>& references,
                                   int line) {
  std::vector<std::filesystem::path> files;
  std::string key = "environment";
  for (const std::string& reference : references) {
    const std::optional<std::filesystem::path> file = loader.locate(reference, line);
    if (!file && reference.find_first_of("./\\") == std::string::npos) {
      loader.description.refuse(
          line, fmt::format("'{}' is neither a file nor a built-in environment{}", reference,
                            did_you_mean(reference, key_of<EnvironmentSpec>("image").choices)));
    }
    if (!file) {
      loader.warn(line,
                  fmt::format("cannot find the environment '{}'; the plain background is used", reference));
      return {};
    }
    key += "\n" + path_to_utf8(files.emplace_back(*file));
  }
  return *loader.assets.get<Environment>(key, loader.log, [&](LoadLog& log) {
    try {
      return read_environment(files, log);
    } catch (const ImageTooLarge&) {
      throw;
    } catch (const Error& error) {
      log.warnings.add(fmt::format("{}; the plain background is used", error.what()));
      return Environment{};
    }
  });
}

Environment made_environment(const Loader& loader, const EnvironmentSpec& spec) {
  const bool sky = same_word(spec.source, "sky");
  if (sky && !std::isnormal(glm::length(spec.sun)))
    loader.description.refuse(loader.description.environment.line_of("sun"),
                              "sun must be a direction, not zero");
  const std::string recipe =
      fmt::format("{} {}", sky ? "sky " + to_text(spec.sun) : "studio", spec.resolution);
  const auto make = [&](LoadLog&) {
    return sky ? make_sky(spec.sun, spec.resolution) : make_studio(spec.resolution);
  };
  return {.image = loader.assets.get<FloatImage>(recipe, loader.log, make), .hdr = true};
}

}  // namespace

bool has_automatic_studio(const Description& description) {
  const Entry* image = description.environment.find("image");
  return image && same_word(image->text, "auto") &&
         with_entries(Settings{}, description.render).specular == Specular::ggx;
}

Environment load_environment(const Loader& loader) {
  const Section& section = loader.description.environment;
  EnvironmentSpec spec = with_entries(EnvironmentSpec{}, section);
  if (same_word(spec.source, "auto")) {
    if (!has_automatic_studio(loader.description)) return {};
    spec.source = "studio";
    if (!section.has("resolution")) spec.resolution = 512;
    if (!section.has("background")) spec.background = false;
  }
  Environment environment;
  if (section.has("faces")) {
    if (spec.faces.size() != 6 || section.has("image")) {
      loader.description.refuse(section.line_of("faces"),
                                "an environment needs either one image or six faces: +x, -x, +y, -y, +z, -z");
    }
    environment = load_environment_files(loader, spec.faces, section.line_of("faces"));
  } else if (same_word(spec.source, "sky") || same_word(spec.source, "studio")) {
    environment = made_environment(loader, spec);
  } else if (section.has("image") && !same_word(spec.source, "none")) {
    environment = load_environment_files(loader, {spec.source}, section.line_of("image"));
  }
  environment.intensity = spec.intensity;
  environment.rotate = spec.rotate;
  environment.background = spec.background;
  return environment;
}

}  // namespace scanlight
