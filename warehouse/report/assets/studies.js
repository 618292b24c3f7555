// The funding back-test, the budget question and the hedge, at the foot of a plan's page.
"use strict";

const VARIANTS = {
  base: "Deficits paid off over 30 years",
  amortize_5: "Over 5 years",
  amortize_10: "Over 10 years",
  amortize_40: "Over 40 years",
  level_dollar: "In level dollars",
  long_treasuries: "Assets in long Treasuries",
  cola_when_granted: "COLAs when granted, 10 years",
};
const POLICIES = {
  conventional: { name: "Conventional funding", colour: COLOURS.reported, dashed: true },
  market: { name: "Market funding", colour: COLOURS.north },
};
const BILLS = [
  { name: "Own rate, 30 years", parts: ["normal_cost", "amortization_30"], colour: COLOURS.reported, dashed: true },
  { name: "Riskless, 30 years", parts: ["riskless_normal_cost", "riskless_amortization_30"], colour: COLOURS.north },
  {
    name: "Riskless, 40 years", parts: ["riskless_normal_cost", "riskless_amortization_40"],
    colour: COLOURS.neutral, shape: "square",
  },
];
const PORTFOLIOS = {
  actual: "Actual mix",
  long_only: "Long only",
  long_short: "With short sales",
  with_long_treasuries: "With long Treasuries",
};
const HOLDINGS = [
  { field: "share_equity", name: "Equity", colour: "#c96a00" },
  { field: "alternatives_share", name: "Alternatives", colour: "#f2c879" },
  { field: "share_fixed_income", name: "Fixed income", colour: "#8fc1e3" },
  { field: "share_long_treasuries", name: "30-year Treasuries", colour: "#0a4a7d" },
  { field: "share_cash", name: "Cash", colour: "#7b8590" },
];

const precisely = (share) => percent(share, 1);

function showBacktest(variant) {
  const rows = records(TABLES.backtests).filter((row) => row.variant === variant);
  const under = (policy) => rows.filter((row) => row.policy === policy);
  const paths = (field) =>
    Object.entries(POLICIES).map(([policy, look]) => ({ ...look, points: pointsIn(under(policy), field, precisely) }));
  const paid = pointsIn(under("conventional"), "actual_contribution_rate", precisely);
  const actual = { name: "Actually paid", colour: COLOURS.neutral, shape: "square", points: paid };
  drawYears($("#contributions"), [...paths("contribution_rate"), actual], { y: percentAxis("Share of payroll") });
  drawYears($("#funding"), paths("funded_ratio"), { y: percentAxis("Assets over liabilities") });

  const spread = (row, name) => `${precisely(row[`${name}_mean`])}\n(${(100 * row[`${name}_deviation`]).toFixed(1)})`;
  const summaries = records(TABLES.backtest_summaries).filter((row) => row.variant === variant);
  fillTable($("#backtest-summary"), ["Policy", "Normal cost", "Contribution", "Funded ratio"], summaries.map((row) =>
    [POLICIES[row.policy].name, ...["normal_cost", "contribution", "funded"].map((name) => spread(row, name))]));
}

function showBills(rows) {
  const total = (row, { parts: [cost, payment] }) => row[cost] + row[payment];
  const path = (bill) => pointsIn(rows.map((row) => ({ year: row.year, total: total(row, bill) })), "total", precisely);
  drawYears($("#bills"), BILLS.map((bill) => ({ ...bill, points: path(bill) })), { y: percentAxis("Share of payroll") });
  const last = rows.at(-1);
  $("#bill-title").textContent = `The bill for fiscal ${last.year}`;
  fillTable($("#bill"), ["Rate and period", "Normal cost", "Amortization", "Total"], BILLS.map((bill) =>
    [bill.name, ...[...bill.parts.map((part) => last[part]), total(last, bill)].map(precisely)]));
}

function drawMixes(portfolios) {
  const holding = (row) => ({ field, name, colour }, order) =>
    ({ mix: PORTFOLIOS[row.portfolio], name, colour, order, share: row[field], shown: percent(row[field]) });
  const values = portfolios.flatMap((row) => HOLDINGS.map(holding(row))).filter(({ share }) => Math.abs(share) > 0.0005);
  const title = values.some(({ share }) => share < 0) ? "Share of assets; below zero is sold short" : "Share of assets";
  draw($("#mixes"), {
    data: { values },
    height: 44 * portfolios.length,
    mark: { type: "bar", size: 26, stroke: "white", strokeWidth: 0.5 },
    encoding: {
      y: { field: "mix", type: "nominal", sort: null, title: null },
      x: quantity("share", title, { axis: { format: ".0%", grid: true, tickCount: 4 } }),
      color: ownColour,
      order: { field: "order" },
      tooltip: [{ field: "name", title: "Holding" }, { field: "shown", title: "Share" }],
    },
  }, HOLDINGS.map((one) => ({ ...one, mark: "square" })));
}

function showPortfolios(portfolios) {
  drawMixes(portfolios);
  const figures = ["tracking_error", "held_out_tracking_error", "mean_return", "alternatives_share"];
  fillTable($("#portfolios"), ["Mix", "Tracking error", "On unseen years", "Mean return", "In alternatives"],
    portfolios.map((row) => [PORTFOLIOS[row.portfolio], ...figures.map((name) => precisely(row[name]))]));
  const { year, years, first_year, last_year } = portfolios[0];
  $("#hedge-note").textContent = `The liability of fiscal ${year}, against ${counted(years, "yearly return")} from `
    + `${first_year} to ${last_year}. So few years flatter a fitted mix: the error on unseen years is the fairer guide.`;
}

function drawKeyRates(rows) {
  const values = rows.map((row) => ({
    maturity: row.maturity_years === 30 ? "30 and over" : String(row.maturity_years),
    duration: row.key_rate_duration,
    shown: money(row.dollars_per_basis_point),
  }));
  draw($("#key-rates"), {
    data: { values },
    height: 190,
    mark: { type: "bar", color: COLOURS.north, width: { band: 0.6 } },
    encoding: {
      x: { field: "maturity", type: "ordinal", sort: null, title: "Maturity in years", axis: { labelAngle: 0 } },
      y: quantity("duration", "Key-rate duration, years"),
      tooltip: [{ field: "duration", title: "Years", format: ".1f" }, { field: "shown", title: "For each basis point" }],
    },
  });
  const duration = rows.reduce((sum, row) => sum + row.key_rate_duration, 0);
  $("#key-rates-note").textContent = `The duration is ${duration.toFixed(1)} years: a fall of one point in all yields `
    + `adds about ${duration.toFixed(0)}% to the MVL of fiscal ${rows[0].year}.`;
}

if ($("#backtest")) {
  $("#variant").append(...Object.entries(VARIANTS).map(([variant, name]) => new Option(name, variant)));
  $("#variant").oninput = ({ target }) => showBacktest(target.value);
  showBacktest("base");
}
if ($("#budget")) showBills(records(TABLES.budgets));
if ($("#hedge")) {
  const held = records(TABLES.portfolios);
  const portfolios = Object.keys(PORTFOLIOS).flatMap((name) => held.filter((row) => row.portfolio === name));
  $("#mixes-figure").hidden = !portfolios.length;
  $("#key-rates-figure").hidden = !TABLES.key_rates;
  if (portfolios.length) showPortfolios(portfolios);
  if (TABLES.key_rates) drawKeyRates(records(TABLES.key_rates));
}
