#include "viewer/window/x11_dpi.h"

#include "rasterizer/scene/keys/words.h"

#ifdef SCANLIGHT_X11
#include <X11/Xlib.h>
#endif

namespace scanlight::viewer {

std::optional<float> x11_desktop_dpi() {
  std::optional<float> dpi;
#ifdef SCANLIGHT_X11
  if (Display* display = XOpenDisplay(nullptr)) {
    if (const char* text = XGetDefault(display, "Xft", "dpi")) dpi = number_in(text);
    XCloseDisplay(display);
  }
#endif
  return dpi;
}

}  // namespace scanlight::viewer
