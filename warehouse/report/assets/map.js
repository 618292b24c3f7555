// The states as equal tiles, each about where it lies, so that the small ones can be seen and clicked.
"use strict";

const TILES = `
  AK .. .. .. .. .. .. .. .. .. ME
  .. .. .. .. .. WI .. .. .. VT NH
  WA ID MT ND MN IL MI .. NY MA ..
  OR NV WY SD IA IN OH PA NJ CT RI
  CA UT CO NE MO KY WV VA MD DE ..
  .. AZ NM KS AR TN NC SC DC .. ..
  .. .. .. OK LA MS AL GA .. .. ..
  HI .. .. TX .. .. .. .. FL .. ..`.trim().split("\n").map((line) => line.trim().split(" "));

// One scale for every year, so that a colour keeps its meaning. Lightness alone carries it.
const CLASS_EDGES = [30, 40, 50, 60, 70, 80];
const CLASS_COLOURS = ["#e9f1f8", "#c0daee", "#8dbde0", "#58a0d0", "#2171b5", "#0a4f94", "#082c5e"];
const FIRST_DARK_CLASS = 4;

function drawMapKey(list) {
  const label = (index) => (index ? `${CLASS_EDGES[index - 1]}%` : "");
  list.replaceChildren(...CLASS_COLOURS.map((colour, index) =>
    make("li", { style: `--colour:${colour}` }, make("span", {}, label(index)))));
}

/** Territories get a tile, in a row below, only if they have a plan. */
function drawMap(holder, rows, chosen, onState) {
  const others = [...new Set(STATES.map((row) => row.state))].filter((state) => !TILES.flat().includes(state));
  const tile = (state) => stateTile(state, rows.find((row) => row.state === state), state === chosen, onState);
  const focused = holder.contains(document.activeElement) && document.activeElement.value;
  holder.replaceChildren(...[...TILES.flat(), ...others].map((state) => (state === ".." ? make("span") : tile(state))));
  $$("button", holder).find((button) => button.value === focused)?.focus({ preventScroll: true });
}

function stateTile(state, row, isChosen, onState) {
  if (row?.north == null) {
    return make("span", { class: "tile blank", title: `${stateName(state)}: no plan valued` }, make("b", {}, state));
  }
  const shade = CLASS_EDGES.filter((edge) => Math.round(100 * row.north) >= edge).length;
  const ranged = row.low == null ? "" : ` (${range(row)})`;
  const title = `${row.name}: North Ratio ${percent(row.north)}${ranged}, reported ${percent(row.reported)}; `
    + counted(row.plan_count, "plan") + (row.is_thin ? ", with large plans missing" : "");
  return make("button", {
    class: `tile${shade >= FIRST_DARK_CLASS ? " dark" : ""}`, style: `background:${CLASS_COLOURS[shade]}`, value: state,
    title, "aria-label": title, "aria-pressed": String(isChosen), onclick: () => onState(isChosen ? "" : state),
  }, make("b", {}, state), make("span", {}, `${Math.round(100 * row.north)}${row.is_thin ? "*" : ""}`));
}
