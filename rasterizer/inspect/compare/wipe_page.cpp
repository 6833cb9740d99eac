#include "rasterizer/inspect/compare/wipe_page.h"

#include "embedded/wipe_page.css.h"
#include "embedded/wipe_page.html.h"
#include "embedded/wipe_page.js.h"
#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/draw/html.h"

namespace scanlight {
namespace {

// Drawings are made at twice their size on the page, for dense screens.
constexpr float page_unit = 2;

Html wipe_part(std::string_view name, std::initializer_list<HtmlSlot> slots) {
  return fill_template(embedded::wipe_page_html, name, slots);
}

Html image_of(const Image& picture, std::string_view view, const std::string& description) {
  return wipe_part("image", {{"view", view},
                             {"shape", to_text(static_cast<double>(picture.width) / picture.height)},
                             {"class", picture.width < 300 ? "pixels" : ""},
                             {"description", description},
                             {"source", png_data_uri(picture)}});
}

Html figure_of(const Comparison& comparison, const Closeups& closeups, const CloseupPainter& painter,
               const Panel& panel, const std::string& label) {
  Html content = image_of(panel.picture, "picture", label);
  if (closeups.zoom) content += image_of(painter.zoomed_part(panel.picture), "zoom", label + ", magnified");
  if (closeups.profile_row) {
    Canvas plot(800, 320);
    painter.draw_profile(plot, {0, 0, 800, 320}, panel, page_unit);
    content += wipe_part("caption", {{"text", painter.profile_caption(panel)}});
    content += image_of(plot.image(), "profile", painter.profile_caption(panel));
  }
  if (const auto& error = panel.error) {
    content += wipe_part("error", {{"wrong", percent_text(error->difference.wrong_percent())},
                                   {"psnr", psnr_text(error->difference.psnr)},
                                   {"ssim", ssim_text(error->ssim)}});
    const Image& reference = comparison.references[error->reference].picture;
    content +=
        image_of(heat_map(panel.picture, reference, comparison.tolerance), "error", label + ", its error");
  }
  return wipe_part("figure", {{"label", label}, {"cost", comparison.cost_of(panel)}, {"content", content}});
}

Html view_buttons(const Comparison& comparison, const Closeups& closeups) {
  if (!closeups.zoom && comparison.references.empty()) return {};
  Html buttons = wipe_part("button", {{"view", "picture"}, {"label", "Picture"}});
  if (closeups.zoom) buttons += wipe_part("button", {{"view", "zoom"}, {"label", "Zoom"}});
  if (!comparison.references.empty()) buttons += wipe_part("button", {{"view", "error"}, {"label", "Error"}});
  return buttons;
}

Html page_legend(const Comparison& comparison) {
  if (comparison.references.empty()) return {};
  Canvas scale(680, 80);
  draw_error_scale(scale, {0, 0}, 680, page_unit);
  return wipe_part("legend", {{"scale", png_data_uri(scale.image())},
                              {"tolerance", tolerance_text(comparison.tolerance)}});
}

}  // namespace

std::string wipe_page(const Comparison& comparison, const Closeups& closeups) {
  const CloseupPainter painter(comparison, closeups);
  Html figures;
  for (const Panel& panel : comparison.panels)
    figures += figure_of(comparison, closeups, painter, panel, panel.label());
  for (const Panel& reference : comparison.references) {
    const std::string label = (reference.name.empty() ? "reference: " : "") + reference.label();
    figures += figure_of(comparison, closeups, painter, reference, label);
  }
  const std::size_t count = comparison.panels.size() + comparison.references.size();
  const std::size_t columns = comparison.columns > 0 ? comparison.columns : count <= 4 ? count : 3;

  const Html body =
      wipe_part("body", {{"title", comparison.title},
                         {"subtitle", comparison.subtitle},
                         {"aspect", to_text(static_cast<double>(painter.widest().x) / painter.widest().y)},
                         {"buttons", view_buttons(comparison, closeups)},
                         {"columns", std::to_string(columns)},
                         {"figures", figures},
                         {"legend", page_legend(comparison)}});
  return html_document({.title = comparison.title.empty() ? "Comparison" : comparison.title,
                        .style = embedded::wipe_page_css,
                        .body = body,
                        .script = embedded::wipe_page_js});
}

}  // namespace scanlight
