// A plan's page. Every year is already in it: this shows the chosen one and draws the charts.
"use strict";

const TABLES = JSON.parse($("#tables").textContent);
const BRIDGES = JSON.parse($("#bridges").textContent);
const HISTORY = records(TABLES.history).map(withRatios);
const OPENING = $(".year:not([hidden])");

function bridgeBars({ reported_liability: reported, liability, abo, mvl, mva }) {
  const level = (name, amount, colour) => ({ name, from: 0, to: amount, colour, label: money(amount) });
  const move = (name, from, to) =>
    ({ name, from, to, colour: COLOURS.pale, label: (to > from ? "+" : "") + money(to - from) });
  const earned = abo == null ? [] : [move("Not yet earned", liability, abo), level("ABO", abo, COLOURS.neutral)];
  return [
    level("As reported", reported, COLOURS.reported),
    ...(liability === reported ? [] : [move("To assets' date", reported, liability)]),
    ...earned,
    move("At market rates", abo ?? liability, mvl),
    level("MVL", mvl, COLOURS.north),
    level("Market assets", mva, COLOURS.assets),
  ].map((bar) => ({ ...bar, end: Math.max(bar.from, bar.to) }));
}

function drawBridge(bridge) {
  const values = bridgeBars(bridge);
  const y = { field: "name", type: "nominal", sort: null, title: null };
  const unit = moneyAxis(values.map((bar) => bar.end));
  const x = (field) => quantity(field, unit.title, { scale: { nice: false }, axis: { ...unit.axis, tickCount: 3 } });
  draw($("#bridge"), {
    data: { values },
    height: 28 * values.length,
    layer: [
      { mark: { type: "bar", size: 18 }, encoding: { y, x: x("from"), x2: { field: "to" }, color: ownColour } },
      { mark: { type: "text", align: "left", dx: 5 }, encoding: { y, x: x("end"), text: { field: "label" } } },
    ],
  });
}

function drawFlows(groups) {
  const key = [
    { group: "retired", name: "Retirees and former members", colour: COLOURS.north, mark: "square" },
    { group: "active", name: "Active members", colour: "#8fc1e3", mark: "square" },
  ];
  const values = groups.flatMap(({ member_group, years_ahead, amounts }) => {
    const order = key.findIndex(({ group }) => group === member_group);
    return amounts.map((amount, i) => ({ ...key[order], order, ahead: years_ahead[i], amount, shown: money(amount) }));
  });
  const unit = moneyAxis(values.map((point) => point.amount), " a year");
  draw($("#flows"), {
    data: { values },
    height: 170,
    mark: "area",
    encoding: {
      x: quantity("ahead", "Years ahead", { axis: { tickCount: 7 } }),
      y: quantity("amount", "", { ...unit, stack: "zero" }),
      color: ownColour,
      order: { field: "order" },
    },
  }, key);
}

function drawAllYears() {
  const line = (name, colour, field, dashed) => ({ name, colour, dashed, points: pointsIn(HISTORY, field, money) });
  const axis = (series, per) => moneyAxis(series.flatMap(({ points }) => points.map((point) => point.value)), per);
  const mvl = line("MVL", COLOURS.north, "mvl");
  mvl.points = mvl.points.map((point, i) => ({ ...point, low: HISTORY[i].mvl_low, high: HISTORY[i].mvl_high }));
  const held = (name, field) => ({ ...line(name, COLOURS.assets, field), shape: "square" });
  const stocks = [mvl, line("Reported liability", COLOURS.reported, "aal", true), held("Market assets", "mva")];
  drawYears($("#dollars"), stocks, { y: axis(stocks) });
  const costs = [
    line("Cost at market", COLOURS.north, "market_normal_cost"),
    line("Cost as reported", COLOURS.reported, "normal_cost", true),
    held("Contributions", "contributions"),
  ];
  drawYears($("#accruals"), costs, { y: axis(costs, " a year") });
}

function markYear(year) {
  const strip = $(".years");
  for (const link of $$("a", strip)) {
    link.setAttribute("aria-current", link.textContent === String(year));
    if (link.textContent === String(year)) strip.scrollLeft = link.offsetLeft - strip.clientWidth / 2;
  }
  const top = strip.parentElement.getBoundingClientRect().top;
  if (top < 0) scrollBy(0, top);
}

function show(chosen) {
  const section = $$(".year").find((one) => one.dataset.year === chosen.get("year")) ?? OPENING;
  const year = Number(section.dataset.year);
  for (const one of $$(".year")) one.hidden = one !== section;
  showYear(year);
  markYear(year);
  const flows = records(TABLES.cash_flows).filter((row) => row.year === year);
  $("#history-figure").hidden = HISTORY.length < 2;
  $("#bridge-figure").hidden = !BRIDGES[year];
  $("#flows-figure").hidden = !flows.length;
  const onYear = (clicked) => choices.change({ year: clicked });
  if (HISTORY.length > 1) drawRatios($("#history"), HISTORY, { marked: year, onYear, height: 200 });
  if (BRIDGES[year]) drawBridge(BRIDGES[year]);
  if (flows.length) drawFlows(flows);
}

$("#paged-key").hidden = !$(".years .paged");
// A click on the year that is already chosen changes no address, but should still lead up to that year.
$("#all-years")?.addEventListener("click", ({ target }) => target.hash === location.hash && show(choices.read()));
choices.follow(show);
if (HISTORY.length > 1) drawAllYears();
