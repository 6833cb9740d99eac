// @ts-check
// Shows one slide at a time. Without this script, as on paper, they stand one under the other.

const slides = [...document.querySelectorAll(".slide")];
const links = [...document.querySelectorAll("nav a")];
const [back, forward] = /** @type {NodeListOf<HTMLButtonElement>} */ (document.querySelectorAll("footer button"));
let current = 0;

/**
 * @param {number} index of a slide; one past either end gives that end
 * @returns {void}
 */
function show(index) {
  current = Math.max(0, Math.min(index, slides.length - 1));
  slides.forEach((slide, i) => slide.classList.toggle("current", i === current));
  for (const link of links) link.removeAttribute("aria-current");
  links[current].setAttribute("aria-current", "step");
  back.disabled = current === 0;
  forward.disabled = current === slides.length - 1;
}

/**
 * As show, and the address names the slide.
 * @param {number} index
 * @returns {void}
 */
function go(index) {
  show(index);
  history.replaceState(null, "", "#" + slides[current].id);
}

/** @returns {void} */
function followAddress() {
  show(slides.findIndex(slide => "#" + slide.id === location.hash));
}

/**
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function followKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key.toLowerCase() === "p") return void document.body.classList.toggle("bare");
  const next = current + 1, previous = current - 1;
  const target = { ArrowRight: next, PageDown: next, " ": event.shiftKey ? previous : next,
                   ArrowLeft: previous, PageUp: previous, Home: 0, End: slides.length - 1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  go(target);
}

addEventListener("keydown", followKey);
addEventListener("hashchange", followAddress);
back.onclick = () => go(current - 1);
forward.onclick = () => go(current + 1);
document.body.classList.add("live");
followAddress();
