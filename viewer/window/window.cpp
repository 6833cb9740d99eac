#include "viewer/window/window.h"

#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#elif __has_include(<imgui_impl_sdl2.h>)
#include <imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <utility>

#include "rasterizer/base/error.h"
#include "viewer/window/paint.h"
#include "viewer/window/x11_dpi.h"

namespace scanlight::viewer {
namespace {

[[noreturn]] void refuse_window(const std::string& cause) {
  throw Error("cannot open a window: " + cause +
              ".\nTo draw a scene into a file: scanlight render [INPUT] -o picture.png");
}

void start_video() {
  SDL_SetHint("SDL_WINDOWS_DPI_SCALING", "1");
  SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
  SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
  SDL_SetHint("SDL_APP_NAME", "scanlight");
#if defined(__unix__)
  const auto is_set = [](const char* name) { return SDL_getenv(name) != nullptr && *SDL_getenv(name) != 0; };
  if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("SDL_VIDEODRIVER"))
    refuse_window("there is no display");
#endif
  SDL_SetMainReady();
  if (SDL_Init(SDL_INIT_VIDEO) != 0)
    refuse_window(std::string("no display answers (") + SDL_GetError() + ")");

  // With no display, SDL falls back on drivers whose windows nobody can see.
  const std::string_view driver = SDL_GetCurrentVideoDriver();
  if (driver == "offscreen" || driver == "dummy" || driver == "evdev") refuse_window("no display answers");

  // X11 takes pixels from shared memory. SDL would rather go through OpenGL, even an emulated one.
  if (driver == "x11") SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
}

bool is_paintable(const SDL_Surface& surface) {
  return surface.format->format == SDL_PIXELFORMAT_RGB888 ||
         surface.format->format == SDL_PIXELFORMAT_ARGB8888;
}

}  // namespace

Window::Window() {
  start_video();
  if (std::string_view(SDL_GetCurrentVideoDriver()) == "x11") desktop_dpi_ = x11_desktop_dpi();
  window_ = SDL_CreateWindow("scanlight", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 640, 480,
                             SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window_ == nullptr) refuse_window(SDL_GetError());
  SDL_SetWindowMinimumSize(window_, 480, 320);

  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigInputTextCursorBlink = false;  // an idle window draws nothing
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  ImGui_ImplSDL2_InitForVulkan(window_);  // input only; of the variants, this one asks for no renderer
#ifdef SDL_HINT_MOUSE_AUTO_CAPTURE
  SDL_SetHint(SDL_HINT_MOUSE_AUTO_CAPTURE, "1");  // newer back ends turn it off, and a drag may end outside
#endif
}

Window::~Window() {
  ImGui_ImplSDL2_Shutdown();
  ImGui::DestroyContext();
  SDL_DestroyWindow(window_);
  SDL_Quit();
}

ivec2 Window::points_that_fit(ivec2 size) const {
  const ivec2 points(vec2(size) / pixels_a_point());
  SDL_Rect screen{};
  if (SDL_GetDisplayUsableBounds(SDL_GetWindowDisplayIndex(window_), &screen) != 0) return points;
  constexpr int title_bar = 32;
  return glm::min(points, ivec2(screen.w, screen.h - title_bar));
}

void Window::resize(ivec2 size) {
  const ivec2 points = points_that_fit(size);
  SDL_SetWindowSize(window_, points.x, points.y);
}

void Window::show(ivec2 size) {
  resize(size);
  SDL_SetWindowPosition(window_, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
  SDL_ShowWindow(window_);
}

void Window::hide() { SDL_HideWindow(window_); }

void Window::set_title(const std::string& title) {
  if (title != SDL_GetWindowTitle(window_)) SDL_SetWindowTitle(window_, title.c_str());
}

bool Window::is_full_screen() const { return (SDL_GetWindowFlags(window_) & SDL_WINDOW_FULLSCREEN) != 0; }

void Window::toggle_full_screen() {
  SDL_SetWindowFullscreen(window_, is_full_screen() ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

ivec2 Window::size() const {
  ivec2 size;
#if SDL_VERSION_ATLEAST(2, 26, 0)
  SDL_GetWindowSizeInPixels(window_, &size.x, &size.y);
#else
  SDL_GetWindowSize(window_, &size.x, &size.y);  // as the window's surface has it
#endif
  return size;
}

float Window::pixels_a_point() const {
  int points = 1;
  SDL_GetWindowSize(window_, &points, nullptr);
  return static_cast<float>(size().x) / static_cast<float>(std::max(points, 1));
}

float Window::density() const {
  if (pixels_a_point() > 1) return std::round(pixels_a_point() * 4) / 4;
  // X11 counts in pixels whatever their size, and tells only the dots to an inch.
  if (desktop_dpi_) return std::clamp(*desktop_dpi_ / 96, 1.0F, 4.0F);
  float dots = 96;
  SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window_), nullptr, &dots, nullptr);
  return std::clamp(std::floor(dots / 96 * 2 + 0.05F) / 2, 1.0F, 3.0F);
}

int Window::refresh_rate() const {
  SDL_DisplayMode mode{};
  SDL_GetCurrentDisplayMode(SDL_GetWindowDisplayIndex(window_), &mode);
  return std::clamp(mode.refresh_rate, 60, 120);
}

void Window::ring() {
  SDL_Event event{.type = SDL_USEREVENT};
  SDL_PushEvent(&event);
}

bool Window::needs_own_frame(const SDL_Event& event) {
  const bool is_key = event.type == SDL_KEYDOWN || event.type == SDL_KEYUP;
  return event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP ||
         (is_key && ImGui::GetIO().WantTextInput);
}

void Window::feed(const SDL_Event& event) {
  switch (event.type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP:
      modifiers_ = event.key.keysym.mod;
      // Keys are shortcuts unless a field has them. ImGui would take Tab as a wish to type in one.
      if (event.type == SDL_KEYUP || event.key.keysym.sym != SDLK_TAB || ImGui::GetIO().WantTextInput)
        ImGui_ImplSDL2_ProcessEvent(&event);
      break;
    case SDL_WINDOWEVENT:
      on_screen_ = 0;
      ImGui_ImplSDL2_ProcessEvent(&event);
      break;
    case SDL_MOUSEMOTION: mouse_ = {event.motion.x, event.motion.y}; break;
    case SDL_MOUSEBUTTONDOWN: buttons_ |= SDL_BUTTON(event.button.button); break;
    case SDL_MOUSEBUTTONUP: buttons_ &= ~SDL_BUTTON(event.button.button); break;
    default: ImGui_ImplSDL2_ProcessEvent(&event);
  }
}

void Window::load_font_atlas() {
  ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
  unsigned char* coverage = nullptr;
  ivec2 size;
  fonts.GetTexDataAsAlpha8(&coverage, &size.x, &size.y);
  font_atlas_ = Image(size.x, size.y, {255, 255, 255, 0});
  for (Rgba8& texel : font_atlas_.pixels) texel.a = *coverage++;
  fonts.SetTexID(texture_id(font_atlas_));
}

void Window::begin_frame() {
  ImGui_ImplSDL2_NewFrame();

  // The back end counts in points, and reads where the mouse is now, not where it was for this event.
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = ImVec2(static_cast<float>(size().x), static_cast<float>(size().y));
  io.DisplayFramebufferScale = {1, 1};
  const vec2 mouse = glm::max(mouse_ * pixels_a_point(), -FLT_MAX);
  constexpr unsigned masks[]{SDL_BUTTON_LMASK, SDL_BUTTON_RMASK, SDL_BUTTON_MMASK};
#if IMGUI_VERSION_NUM >= 18700
  io.AddMousePosEvent(mouse.x, mouse.y);
  for (int i = 0; i < 3; ++i) io.AddMouseButtonEvent(i, (buttons_ & masks[i]) != 0);
#else
  io.KeyShift = (modifiers_ & KMOD_SHIFT) != 0;
  io.KeyCtrl = (modifiers_ & KMOD_CTRL) != 0;
  io.MousePos = {mouse.x, mouse.y};
  for (int i = 0; i < 3; ++i) io.MouseDown[i] = (buttons_ & masks[i]) != 0;
#endif
  ImGui::NewFrame();
}

void Window::end_frame(bool has_new_pictures) {
  ImGui::Render();
  const std::size_t wanted = fingerprint(*ImGui::GetDrawData());
  if (std::exchange(on_screen_, wanted) == wanted && !has_new_pictures) return;
  SDL_Surface* screen = painted_ = SDL_GetWindowSurface(window_);
  if (screen != nullptr && !is_paintable(*screen)) {
    if (!spare_ || spare_->w != screen->w || spare_->h != screen->h)
      spare_.reset(SDL_CreateRGBSurfaceWithFormat(0, screen->w, screen->h, 32, SDL_PIXELFORMAT_RGB888));
    painted_ = spare_.get();
  }
  if (painted_ == nullptr) refuse_window(SDL_GetError());
  paint(*ImGui::GetDrawData(), font_atlas_,
        {static_cast<std::uint32_t*>(painted_->pixels), painted_->pitch / 4, {painted_->w, painted_->h}});
  if (painted_ != screen) SDL_BlitSurface(painted_, nullptr, screen, nullptr);
  SDL_UpdateWindowSurface(window_);
}

Image Window::capture(Box box) const {
  const ivec2 size = glm::max(glm::min(box.end(), ivec2(painted_->w, painted_->h)) - box.origin, 0);
  Image image(size.x, size.y);
  const auto* first = static_cast<const std::uint32_t*>(painted_->pixels) +
                      box.origin.y * (painted_->pitch / 4) + box.origin.x;
  SDL_ConvertPixels(size.x, size.y, SDL_PIXELFORMAT_RGB888, first, painted_->pitch, SDL_PIXELFORMAT_RGBA32,
                    image.pixels.data(), size.x * 4);
  return image;
}

}  // namespace scanlight::viewer
