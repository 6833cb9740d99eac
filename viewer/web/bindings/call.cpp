// The module's one function: a request in, a reply out, both as JSON. ../src/worker/module.ts calls it.
#include "rasterizer/io/text/text_file.h"
#include "viewer/web/bindings/view.h"

#ifdef __EMSCRIPTEN__
#include <emscripten/em_js.h>
EM_JS(void, scanlight_preview, (const char* reply), { Module["onPreview"](reply); })
#else
static void scanlight_preview(const char* /*reply*/) {}
#endif

namespace scanlight::viewer::web {
namespace {

Json report_json(View& view, std::optional<int> wait_ms) {
  return {{"wait", wait_ms ? Json(*wait_ms) : Json()}, {"update", update_of(view)}};
}

class Host {
 public:
  Json answer(const Json& request) {
    pictures_.clear();
    const std::string op = request.at("op");
    if (op == "catalog") return catalog_json();
    if (op == "figures") return figures_json();
    if (op == "render") return render_json(request, pictures_);
    if (op == "diagnose") return diagnosis_json(request.at("state"), request.at("path"), pictures_);
    if (Warnings ignored; op == "read")
      return read_text(path_from_utf8(request.at("path").get<std::string>()), ignored);

    const int id = request.at("view");
    if (op == "open") {
      views_[id] = open_view(request.at("state"), area_in(request), [this] { show_preview(); });
      set_density(*views_[id], request.at("density"));
    } else if (op == "close") {
      views_.erase(id);
    } else if (const auto found = views_.find(id); found != views_.end()) {
      return answer(*found->second, op, request);
    } else {
      throw Error("no scene is open");
    }
    return nullptr;
  }

 private:
  Json answer(View& view, const std::string& op, const Json& request) {
    if (op == "look") return report_json(view, 0);
    if (op == "pump") return report_json(view, pump(view));
    if (op == "sceneText") return view.session.scene_text(request.at("folder").get<std::string>());
    if (op == "figureText") return to_svg(view.session.figure_for_slide().drawing);
    if (op == "command") return render_command(view.session.snapshot().lead().document);
    try {
      obey(view, op, request);
    } catch (const Error& error) {
      view.opening_error = error.what();
    }
    return nullptr;
  }

  // The edits and then a drawing, or a steady stream of edits would leave no turn for one.
  std::optional<int> pump(View& view) {
    std::optional<int> wait_ms = 0;
    while (view.session.is_loading()) wait_ms = view.session.pump();
    pumped_ = &view;
    last_shown_ = std::chrono::steady_clock::now();
    if (wait_ms == 0) wait_ms = view.session.pump();
    pumped_ = nullptr;
    return wait_ms;
  }

  // A slow frame shows how far it has got.
  void show_preview() {
    constexpr std::chrono::milliseconds pause(200);
    const auto now = std::chrono::steady_clock::now();
    if (pumped_ == nullptr || now - last_shown_ < pause) return;
    last_shown_ = now;
    pumped_->session.update();
    scanlight_preview(text_of({{"value", report_json(*pumped_, 0)}}).c_str());
  }

  std::map<int, std::unique_ptr<View>> views_;
  std::vector<Image> pictures_;  // of the last reply
  View* pumped_ = nullptr;
  std::chrono::steady_clock::time_point last_shown_;
};

}  // namespace
}  // namespace scanlight::viewer::web

// The reply, and the pictures that it points to, last until the next call.
extern "C" const char* scanlight_call(const char* request) {
  using namespace scanlight::viewer::web;
  static Host host;
  static std::string reply;
  try {
    reply = text_of({{"value", host.answer(Json::parse(request))}});
  } catch (const std::bad_alloc&) {
    reply = R"({"error": "there is not enough memory for this in a browser"})";
  } catch (const std::exception& error) {
    reply = text_of({{"error", error.what()}});
  }
  return reply.c_str();
}
