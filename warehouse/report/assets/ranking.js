// The ranking on the front page: of plans in a year, of states in a year, or of plans on one curve.
"use strict";

const ROWS_AT_ONCE = 300;
const SCALE_TOP = 1.25;

const column = (key, title, show, kind = "n") => ({ key, title, kind, show: (row) => show(row[key], row) });
const nameColumn = (title, link) => column("name", title, (_, row) => [link(row), ...marks(row)], "name");
const RANK = column("rank", "Rank", (rank) => rank ?? MISSING, "n rank");
const STATE = column("state", "State", (state) => state, "desk");
const NORTH = column("north", "North Ratio", (north) => make("b", {}, percent(north)));
const MVL = column("mvl", "Market liability", money, "n desk");
const DEFICIT = column("deficit", "Market deficit", money, "n tablet");
const RATIO_COLUMNS = [
  column("reported", "Reported", (reported) => percent(reported)),
  NORTH,
  column("low", "Range", (_, row) => range(row).replace("% to ", "–"), "n quiet"),
  { title: scaleHeading, kind: "plot desk", show: plot },
  MVL,
  DEFICIT,
  column("deficit_to_payroll", "Deficit\u00a0/ payroll", multiple, "n desk"),
];

const VIEWS = {
  plans: {
    noun: "plan",
    title: (year) => `Plans ranked, fiscal ${year}`,
    rows: (year) => RATIOS.filter((row) => row.year === year),
    note: () => "Where two ranges overlap, the order is uncertain.",
    columns: [
      RANK, nameColumn("Plan", (row) => planLink(row, row.year)), STATE,
      column("as_of", "As of", month, "n quiet desk"), ...RATIO_COLUMNS,
    ],
  },
  states: {
    noun: "state",
    title: (year) => `States ranked, fiscal ${year}`,
    rows: (year) => ranked(STATES.filter((row) => row.year === year)),
    note: () => "Each pools the plans in this report that lie in it, local ones included.",
    columns: [
      RANK, nameColumn("State", (row) => make("a", { href: `#year=${row.year}&state=${row.state}` }, row.name)),
      column("plan_count", "Plans", String, "n desk"), ...RATIO_COLUMNS,
    ],
  },
  latest: {
    noun: "plan",
    title: () => "Each plan's latest year, on one curve",
    rows: () => {
      const own = new Map(RATIOS.map((row) => [`${row.id} ${row.year}`, row]));
      return LATEST.map((row) => {
        const { north, is_doubtful } = own.get(`${row.id} ${row.year}`) ?? {};
        return { ...row, own_north: north, is_doubtful };
      });
    },
    note: () => `All are valued at the Treasury yields of ${day(LATEST[0].curve_date)}. Benefits and assets are `
      + "still those of each plan's own year, so this compares plans; it is not today's ratio.",
    columns: [
      RANK, nameColumn("Plan", (row) => planLink(row, row.year)), STATE, column("year", "Year", String),
      column("own_north", "At its own date", (north) => percent(north)), { ...NORTH, title: "On one curve" }, MVL, DEFICIT,
    ],
  },
};

const MARKS = [
  ["†", (row) => row.is_doubtful, "The discount rate or the market assets are assumed, or the result is unusual."],
  ["‡", (row) => row.rank == null, "Not ranked or summed: it may count the same members as another row, or is an example."],
  ["*", (row) => row.is_thin, "Large plans that the state has in other years are missing."],
];

function marks(row) {
  return MARKS.filter(([, applies]) => applies(row)).map(([sign, , title]) => make("sup", { title }, sign));
}

function ranked(rows) {
  return rows.map((row) => ({ ...row, rank: 1 + rows.filter((other) => other.north > row.north).length }));
}

const along = (ratio) => `${(100 * Math.min(ratio, SCALE_TOP)) / SCALE_TOP}%`;

function scaleHeading() {
  const tick = (ratio) => make("span", { style: `left:${along(ratio)}` }, percent(ratio));
  return make("div", { class: "track-scale", "aria-hidden": "true" }, [0, 0.5, 1].map(tick));
}

function plot(row) {
  const dot = (kind, ratio) => ratio != null && ratio <= SCALE_TOP && make("i", { class: kind, style: `left:${along(ratio)}` });
  const span = row.low != null && `left:${along(row.low)};right:calc(100% - ${along(row.high)})`;
  return make("div", { class: "track", "aria-hidden": "true" },
    span && make("i", { class: "span", style: span }), dot("reported", row.reported), dot("north", row.north));
}

/** Rows that lack the figure go last, whichever way the column runs. */
function sorted(rows, { key, descending }) {
  const order = (a, b) => (typeof a === "string" ? a.localeCompare(b, "en") : a - b) * (descending ? -1 : 1);
  return [...rows].sort((a, b) => (a[key] == null) - (b[key] == null) || (a[key] == null ? 0 : order(a[key], b[key])));
}

function heading({ key, title, kind }, sort, onSort) {
  if (!key) return make("th", { class: kind }, title());
  const isSorted = key === sort.key;
  const descending = isSorted ? !sort.descending : !["rank", "name", "state"].includes(key);
  return make("th", { class: kind, scope: "col", "aria-sort": isSorted && (sort.descending ? "descending" : "ascending") },
    make("button", { value: key, onclick: () => onSort({ key, descending }) }, title));
}

function drawRanking(table, view, rows, { sort, onSort, picked, onPick }) {
  const tick = (row) => make("input", {
    type: "checkbox", checked: picked.has(row.id), "aria-label": `Compare ${row.name}`,
    onchange: ({ target }) => onPick(row.id, target.checked),
  });
  const line = (row) => make("tr", {},
    view.columns.map(({ kind, show }) => make("td", { class: kind }, show(row))),
    make("td", { class: "pick tablet" }, tick(row)));
  const focused = table.tHead.contains(document.activeElement) && document.activeElement.value;
  table.tHead.replaceChildren(make("tr", {},
    view.columns.map((one) => heading(one, sort, onSort)), make("th", { class: "pick tablet" }, "Compare")));
  table.tBodies[0].replaceChildren(...rows.map(line));
  $$("button", table.tHead).find((button) => button.value === focused)?.focus({ preventScroll: true });
}

const CSV_COLUMNS = {
  rank: "rank", plan_id: "plan_id", name: "name", state: "state", year: "fiscal_year", as_of: "as_of",
  curve_date: "curve_date", plan_count: "plan_count", reported: "reported_funded_ratio", north: "north_ratio",
  low: "north_ratio_low", high: "north_ratio_high", own_north: "own_date_north_ratio", mva: "mva", mvl: "mvl",
  deficit: "market_deficit", deficit_to_payroll: "deficit_to_payroll",
};

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function downloadCsv(rows, name) {
  const text = (value) => `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
  const cell = (value) => (typeof value === "string" ? text(value) : value ?? "");
  const keys = Object.keys(CSV_COLUMNS).filter((key) => rows.some((row) => row[key] != null));
  const lines = [keys.map((key) => CSV_COLUMNS[key]), ...rows.map((row) => keys.map((key) => cell(row[key])))];
  const file = new Blob(["\ufeff", lines.map((line) => `${line.join(",")}\r\n`).join("")], { type: "text/csv" });
  make("a", { href: URL.createObjectURL(file), download: name }).click();
}
