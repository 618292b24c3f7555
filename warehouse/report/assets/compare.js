// Chosen plans and states, side by side.
"use strict";

const LOOKS = [
  ["#0a62a3", "circle"], ["#d55e00", "square"], ["#008a66", "triangle"],
  ["#b4558c", "diamond"], ["#1d2730", "cross"], ["#c99400", "triangle-down"],
];
const MOST_BANDS = 3;
const MOST_SUGGESTED = 12;

/** All that can be chosen, by id: each with its name and its rows by year. */
const SUBJECTS = new Map();
for (const row of [...TREND.map((all) => ({ ...all, id: "all", name: "All plans" })), ...STATES, ...RATIOS]) {
  const name = row.plan_id || row.id === "all" ? row.name : `${row.name}, all plans`;
  if (!SUBJECTS.has(row.id)) SUBJECTS.set(row.id, { ...row, name, rows: [] });
  SUBJECTS.get(row.id).rows.push(row);
}

const FIGURES = [
  ["North Ratio", (row) => make("b", {}, percent(row.north))],
  ["Its range", range],
  ["Reported funded ratio", (row) => percent(row.reported)],
  ["Market value of liabilities", (row) => money(row.mvl)],
  ["Market assets", (row) => money(row.mva)],
  ["Market deficit", (row) => money(row.deficit)],
  ["Deficit over payroll", (row) => multiple(row.deficit_to_payroll)],
  ["As of", (row) => month(row.as_of)],
  ["Plans pooled", (row) => (row.plan_count ? `${row.plan_count}${row.is_thin ? " (some missing)" : ""}` : MISSING)],
];

/** Until something is chosen, the three largest plans. */
function chosenIds(chosen) {
  if (chosen.has("id")) return [...new Set(chosen.getAll("id"))].filter((id) => SUBJECTS.has(id)).slice(0, MOST_COMPARED);
  const largest = RATIOS.filter((row) => row.year === OPENING_YEAR).sort((a, b) => b.mvl - a.mvl);
  return largest.slice(0, 3).map((row) => row.id);
}

function choose(ids) {
  $("#search").value = "";
  choices.change({ id: ids.length ? ids : "none" });
}

function suggest() {
  const [search, ids] = [$("#search").value.trim(), chosenIds(choices.read())];
  const isFull = ids.length >= MOST_COMPARED;
  const free = [...SUBJECTS.values()].filter((subject) => !ids.includes(subject.id));
  const states = ids.map((id) => SUBJECTS.get(id).state);
  const found = free.filter(search ? matching(search) : (subject) => subject.id === "all" || states.includes(subject.id));
  const offer = ({ id, name }) => make("li", {}, make("button", { onclick: () => choose([...ids, id]) }, `+ ${name}`));
  const nothing = search && !found.length ? [make("li", { class: "quiet" }, "No valued plan or state matches.")] : [];
  $("#suggestions").replaceChildren(...(isFull ? [] : found.slice(0, MOST_SUGGESTED).map(offer)), ...nothing);
  $("#search").disabled = isFull;
  $("#search").placeholder = isFull ? "Remove one to add another" : "Add a plan or state";
}

function showChosen(subjects) {
  const others = (id) => subjects.map((subject) => subject.id).filter((other) => other !== id);
  $("#chosen").replaceChildren(...subjects.map(({ id, name, colour }) => make("li", { style: `--colour:${colour}` },
    name, make("button", { "aria-label": `Remove ${name}`, onclick: () => choose(others(id)) }, "×"))));
}

function showCharts(subjects, year) {
  const banded = subjects.length <= MOST_BANDS;
  const rows = subjects.flatMap((subject) => subject.rows);
  const top = Math.max(...rows.flatMap((row) => [row.reported, row.north, row.high]));
  const y = { ...percentAxis("Assets over liabilities"), scale: { domain: [0, top], nice: true } };
  const options = { y, marked: year, onYear: (clicked) => choices.change({ year: clicked }), height: 300 };
  const lines = (points) => subjects.map((subject) => ({ ...subject, points: points(subject.rows) }));
  const north = (own) => northPoints(own).map((point) => (banded ? point : { ...point, low: null }));
  drawYears($("#north"), lines(north), options);
  drawYears($("#reported"), lines((own) => pointsIn(own, "reported", percent)), options);
  $("#north-note").textContent = (banded ? "Shading shows the range." : "The ranges are in the table.")
    + (rows.some((row) => row.is_thin) ? " A hollow point is a year with plans missing." : "");
}

function showFigures(subjects, year) {
  const rows = subjects.map((subject) => subject.rows.find((row) => row.year === year));
  const name = (subject, index) => (subject.page ? planLink(subject, rows[index] && year) : subject.name);
  const cell = (show, row, line) => (row ? show(row) : line ? MISSING : "not valued");
  const lines = FIGURES.map(([title, show], line) => [title, ...rows.map((row) => cell(show, row, line))]);
  fillTable($("#figures"), ["", ...subjects.map(name)], lines.filter((line) => line.slice(1).some((c) => c !== MISSING)));
}

/** The years that any of them has, newest first; the default is the newest of those in which most are whole. */
function chosenYear(subjects, wanted) {
  const whole = (year) => subjects.filter(({ rows }) => rows.some((row) => row.year === year && !row.is_thin)).length;
  const years = YEARS.filter((year) => subjects.some(({ rows }) => rows.some((row) => row.year === year))).reverse();
  const year = years.includes(wanted) ? wanted : years.reduce((best, next) => (whole(next) > whole(best) ? next : best));
  $("#year").replaceChildren(...years.map((held) => new Option(held, held, false, held === year)));
  return year;
}

function show(chosen) {
  const subjects = chosenIds(chosen).map((id, i) => ({ ...SUBJECTS.get(id), colour: LOOKS[i][0], shape: LOOKS[i][1] }));
  showChosen(subjects);
  suggest();
  $("#none-chosen").hidden = subjects.length > 0;
  $("#comparison").hidden = !subjects.length;
  if (!subjects.length) return;
  const year = chosenYear(subjects, Number(chosen.get("year")));
  showCharts(subjects, year);
  showFigures(subjects, year);
}

$("#search").oninput = suggest;
$("#search").onkeydown = ({ key }) => key === "Enter" && $("#suggestions button")?.click();
$("#year").oninput = ({ target }) => choices.change({ year: target.value });
choices.follow(show);
