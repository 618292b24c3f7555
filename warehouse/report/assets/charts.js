// The charts' common look, and the one kind that most of them are: lines over fiscal years.
"use strict";

// After Okabe and Ito: they stay apart under each kind of colour blindness.
const COLOURS = { north: "#0a62a3", reported: "#c96a00", assets: "#008a66", neutral: "#7b8590", pale: "#c3cad1" };
const INK = "#1d2730";

const THEME = {
  font: getComputedStyle(document.body).fontFamily,
  background: null,
  view: { stroke: null },
  axis: {
    labelColor: "#55606b", labelFontSize: 12, titleColor: "#55606b", titleFontSize: 12, titleFontWeight: 400,
    titlePadding: 8, gridColor: "#e8ebee", domainColor: "#aab2ba", tickColor: "#aab2ba",
  },
  axisY: { domain: false, ticks: false, labelPadding: 6, tickCount: 5, minExtent: 36 },
  axisX: { grid: false },
  text: { fontSize: 12, color: INK },
};

const drawings = new Map();

/** Draw a Vega-Lite chart under a key of {name, colour, mark} entries, which wraps where Vega's legend would not. */
function draw(holder, spec, key = []) {
  const canvas = make("div");
  const entry = ({ name, colour, mark }) => make("li", { class: mark, style: `--colour:${colour}` }, name);
  holder.style.minHeight = `${holder.offsetHeight}px`;
  holder.replaceChildren(make("ul", { class: "key" }, key.map(entry)), canvas);
  const sized = { width: holder.clientWidth, autosize: { type: "fit-x", contains: "padding" }, ...spec };
  drawings.get(holder)?.view.then((old) => old.finalize());
  const view = vegaEmbed(canvas, sized, { actions: false, renderer: "svg", config: THEME, mode: "vega-lite" });
  view.then(() => (holder.style.minHeight = ""));
  drawings.set(holder, { view, spec, key, width: holder.clientWidth });
}

addEventListener("resize", () => {
  for (const [holder, { spec, key, width }] of drawings) {
    if (holder.clientWidth && holder.clientWidth !== width) draw(holder, spec, key);
  }
});

const quantity = (field, title, more = {}) => ({ field, type: "quantitative", title, ...more });
const ownColour = { field: "colour", type: "nominal", scale: null };
const percentAxis = (title) => ({ title, axis: { format: ".0%" } });

/** A dollar axis in the unit that suits the amounts, with that unit in its title. */
function moneyAxis(amounts, per = "") {
  const largest = Math.max(...amounts.map(Math.abs));
  const [scale, word] = [...MONEY_UNITS, [1e3, "thousand"]].find(([least]) => largest >= 2 * least) ?? [1];
  const title = word ? `$ ${word}` : "Dollars";
  return { title: title + per, axis: { labelExpr: `format(datum.value / ${scale}, ',~f')` } };
}

function yearAxis(years, width, title = "Fiscal year") {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const step = [1, 2, 5, 10].find((every) => (last - first + 1) / every < width / 56) ?? 20;
  const values = Array.from({ length: last - first + 1 }, (_, i) => first + i).filter((year) => year % step === 0);
  const scale = { domain: [first - 0.5, last + 0.5], nice: false, zero: false, padding: 0 };
  return quantity("year", title, { scale, axis: { format: "d", values } });
}

/** Each point with its series' look. A line breaks at a year that is missing or thin. */
function pointsOf(series, index) {
  let run = 0;
  return series.points.filter((point) => point.value != null).map((point, position, all) => {
    const before = all[position - 1];
    if (before && (before.year !== point.year - 1 || before.thin || point.thin)) run += 1;
    const { colour, shape = "circle", dashed } = series;
    return { ...point, colour, shape, dash: dashed ? [4, 3] : [1, 0], run: `${index}-${run}` };
  });
}

/**
 * Lines over fiscal years. A series is {name, colour, shape, dashed, points}, and a point {year, value, low, high,
 * thin, tip}. `marked` is the year to shade, and `onYear` is called with a year that is clicked.
 */
function drawYears(holder, allSeries, { y, marked, onYear, height = 240, xTitle }) {
  const series = allSeries.filter((one) => one.points.some((point) => point.value != null));
  const values = series.flatMap(pointsOf);
  if (!values.length) return holder.replaceChildren(make("p", { class: "empty" }, "There are no figures to draw."));
  const years = [...new Set(values.map((point) => point.year))];
  const x = yearAxis(years, holder.clientWidth, xTitle);
  const lines = { x, y: quantity("value", "", y), color: ownColour, detail: { field: "run" } };
  const band = { ...lines, y: quantity("low", "", y), y2: { field: "high" } };
  const ranged = values.filter((point) => point.low != null);
  const alone = ranged.filter((point) => ranged.filter((other) => other.run === point.run).length === 1);
  const layer = [
    yearColumns(series, years, x, marked, onYear),
    ranged.length && { data: { values: ranged }, mark: { type: "area", opacity: 0.16 }, encoding: band },
    alone.length && { data: { values: alone }, mark: { type: "rule", opacity: 0.2, strokeWidth: 8 }, encoding: band },
    { mark: { type: "line", strokeWidth: 2 }, encoding: { ...lines, strokeDash: { field: "dash", scale: null } } },
    {
      mark: { type: "point", size: 30, strokeWidth: 1.5, opacity: 1 },
      encoding: {
        x, y: lines.y, stroke: ownColour, shape: { field: "shape", scale: null },
        fill: { condition: { test: "datum.thin", value: "white" }, ...ownColour },
      },
    },
  ];
  draw(holder, { data: { values }, height, layer: layer.filter(Boolean) }, series.map(keyEntry));
  holder.onclick = ({ target }) => target.__data__?.datum?.year && onYear?.(target.__data__.datum.year);
}

function keyEntry({ name, colour, shape, dashed }) {
  return { name, colour, mark: shape ?? (dashed ? "dashed" : "line") };
}

/** A column behind each year, which shades the chosen one and gives every series' figure under the pointer. */
function yearColumns(series, years, x, marked, onYear) {
  const tips = (year) => series.flatMap(({ name, points }) => {
    const point = points.find((one) => one.year === year && one.value != null);
    // Vega's tooltip treats the keys "title" and "image" as more than text, and a plan may be called either.
    return point ? [[`${name} `, point.tip]] : [];
  });
  const values = years.map((year) => ({
    year, from: year - 0.5, to: year + 0.5, tip: Object.fromEntries([["title", `Fiscal ${year}`], ...tips(year)]),
  }));
  const shaded = years.length > 2 ? Number(marked) || 0 : 0;
  return {
    data: { values },
    mark: { type: "rect", color: INK, tooltip: { expr: "datum.tip" }, cursor: onYear ? "pointer" : "default" },
    encoding: {
      x: { ...x, field: "from" }, x2: { field: "to" },
      opacity: { condition: { test: `datum.year === ${shaded}`, value: 0.06 }, value: 0 },
    },
  };
}

function northPoints(rows, more = () => "") {
  const tip = (row) => percent(row.north) + (row.low == null ? "" : ` (${range(row)})`) + more(row);
  return rows.map((row) => ({
    year: row.year, value: row.north, low: row.low, high: row.high, thin: row.is_thin, tip: tip(row),
  }));
}

function pointsIn(rows, field, show) {
  return rows.map((row) => ({ year: row.year, value: row[field], thin: row.is_thin, tip: show(row[field]) }));
}

/** The reported ratio and the North Ratio with its range: for one plan, or for many together. */
function drawRatios(holder, rows, options, more) {
  const ranged = rows.some((row) => row.low != null) ? ", with its range" : "";
  drawYears(holder, [
    { name: "As reported", colour: COLOURS.reported, dashed: true, points: pointsIn(rows, "reported", percent) },
    { name: `North Ratio${ranged}`, colour: COLOURS.north, points: northPoints(rows, more) },
  ], { y: percentAxis("Assets over liabilities"), ...options });
}
