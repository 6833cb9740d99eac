// @ts-check
// The pictures and labels are in the page once, under #panels, and the stage borrows them from there.

const stage = /** @type {HTMLElement} */ (document.getElementById("stage"));
const wipe = /** @type {HTMLInputElement} */ (document.getElementById("wipe"));
const figures = [...document.querySelectorAll("figure")];
const buttons = [.../** @type {NodeListOf<HTMLButtonElement>} */ (document.querySelectorAll("nav button"))];
const sides = ["left", "right"].map(side => ({
  image: /** @type {HTMLImageElement} */ (document.getElementById(side)),
  choice: /** @type {HTMLSelectElement} */ (document.getElementById(side + "-choice")),
}));

/** Which of a figure's images the stage shows: "picture", "zoom" or "error". */
let view = "picture";

/**
 * A reference has no error map, so its picture stands in.
 * @param {HTMLElement} figure
 * @returns {HTMLImageElement}
 */
function imageOf(figure) {
  const image = figure.querySelector(`img[data-view="${view}"]`) ?? figure.querySelector("img");
  return /** @type {HTMLImageElement} */ (image);
}

/** @returns {void} */
function placeWipe() {
  stage.style.setProperty("--wipe", wipe.value + "%");
}

/** @returns {void} */
function showChoices() {
  for (const { image, choice } of sides) {
    const source = imageOf(figures[choice.selectedIndex]);
    image.src = source.src;
    image.alt = source.alt;
    stage.style.setProperty("--shape", source.getAttribute("data-shape"));
    image.classList.toggle("pixels", 2 * source.naturalWidth <= stage.clientWidth * devicePixelRatio);
  }
  placeWipe();
  for (const button of buttons) button.setAttribute("aria-pressed", String(button.value === view));
}

/**
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function moveWipe(event) {
  const step = { ArrowLeft: -2, ArrowRight: 2 }[event.key];
  if (!step || event.altKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
  event.preventDefault();
  wipe.valueAsNumber += step;
  placeWipe();
}

for (const { choice } of sides) {
  for (const figure of figures) choice.add(new Option(figure.querySelector("b")?.textContent ?? ""));
  choice.onchange = showChoices;
}
sides[1].choice.selectedIndex = figures.length - 1;
for (const button of buttons) {
  button.onclick = () => {
    view = button.value;
    showChoices();
  };
}
wipe.oninput = placeWipe;
onkeydown = moveWipe;
onload = onresize = showChoices;
showChoices();
