// The front page: it follows the choices of year, state, search, view and order.
"use strict";

const MOST_ABSENT = 60;
const picked = new Set();
let shown = { year: null, limit: ROWS_AT_ONCE };

function tile(title, figure, remark, kind) {
  return make("div", {}, make("dt", {}, title), make("dd", { class: kind }, figure), make("dd", {}, remark));
}

function showTotals(year) {
  const all = NATIONAL.find((row) => row.year === year);
  $("#totals").hidden = !all;
  $("#thin").hidden = !all?.is_thin;
  if (!all) return;
  $("#thin").textContent = `Fiscal ${year} has figures for only ${counted(all.plan_count, "plan")}, far fewer than `
    + "a full year. Do not compare these totals with other years'.";
  const ranged = (text) => (all.low == null ? "" : `range ${text}`);
  const sign = all.deficit < 0 ? -1 : 1;
  const ends = [all.mvl_low, all.mvl_high].map((mvl) => sign * (mvl - all.mva)).sort((a, b) => a - b)
    .map((end) => money(end).replace(" ", "\u00a0"));
  $("#totals").replaceChildren(
    tile("Reported funded ratio", percent(all.reported), "at the plans' own rates", "reported"),
    tile("North Ratio", percent(all.north), ranged(range(all)), "north"),
    tile(sign < 0 ? "Market surplus" : "Market deficit", money(sign * all.deficit), ranged(ends.join(" to "))),
    tile("Market assets", money(all.mva), `against ${money(all.mvl)} owed`),
  );
}

function showNational(year) {
  const onYear = (clicked) => choices.change({ year: clicked });
  const plans = (row) => `, ${counted(row.plan_count, "plan")}`;
  drawRatios($("#national"), TREND, { marked: year, onYear, height: 250, xTitle: null }, plans);
  if (!TREND.length) return;
  const x = yearAxis(TREND.map((row) => row.year), $("#counts").clientWidth);
  const most = Math.max(...TREND.map((row) => row.plan_count));
  draw($("#counts"), {
    height: 36,
    data: { values: TREND.map((row) => ({ ...row, from: row.year - 0.35, to: row.year + 0.35 })) },
    mark: "rect",
    encoding: {
      x: { ...x, field: "from", axis: { labels: false, ticks: false } }, x2: { field: "to" },
      y: quantity("plan_count", "Plans", { scale: { domain: [0, most], nice: false }, axis: { values: [0, most], format: ",d" } }),
      y2: { datum: 0 },
      color: { condition: { test: `datum.year === ${year}`, value: COLOURS.neutral }, value: COLOURS.pale },
      tooltip: [{ field: "year", title: "Fiscal year" }, { field: "plan_count", title: "Plans" }],
    },
  });
  const thin = TREND === FULL_YEARS ? "Years with few plans are left out." : "A hollow point is a year with few plans.";
  $("#national-note").textContent = "Each year pools the plans valued in it, which are not always the same. "
    + (FULL_YEARS.length < NATIONAL.length ? thin : "");
}

function showMap(year, state) {
  const rows = STATES.filter((row) => row.year === year);
  $("#coverage").textContent = rows.length ? `in ${countedStates(rows)}` : "";
  drawMap($("#map"), rows, state, (clicked) => {
    choices.change({ state: clicked, view: "", search: "" });
    if (clicked) $("#ranking-section").scrollIntoView({ behavior: "smooth" });
  });
  $("#map-note").textContent = rows.length
    ? `In percent. Click a state to list its plans.${rows.some((row) => row.is_thin) ? " * Large plans are missing." : ""}`
    : "No plan of this year has a known state.";
}

function chosenSort(text, view) {
  const key = text?.replace(/^-/, "");
  const isKnown = key && view.columns.some((one) => one.key === key);
  return isKnown ? { key, descending: text.startsWith("-") } : { key: "north", descending: true };
}

function showRanking(chosen, year, state) {
  const name = Object.keys(VIEWS).find((key) => key === chosen.get("view")) ?? "plans";
  const [view, search] = [VIEWS[name], chosen.get("search") ?? ""];
  const found = matching(search);
  const wanted = (row) => found(row) && (!state || row.state === state);
  const [all, sort] = [view.rows(year), chosenSort(chosen.get("sort"), view)];
  const rows = sorted(all.filter(wanted), sort);
  const onSort = ({ key, descending }) => choices.change({ sort: (descending ? "-" : "") + key });
  drawRanking($("#ranking"), view, rows.slice(0, shown.limit), { sort, onSort, picked, onPick });

  for (const button of $$("#views button")) button.setAttribute("aria-pressed", button.value === name);
  $("#search").value = search;
  $("#ranking-title").textContent = view.title(year);
  const whole = name === "states" ? countedStates(all) : counted(all.length, "plan");
  const count = rows.length < all.length ? `${rows.length} of ${whole}` : whole;
  $("#ranking-note").replaceChildren(...(rows.length ? [`${count}. ${view.note()}`, name === "latest" ? "" : plotKey()] : []));
  $("#ranking").hidden = $("#download").disabled = !rows.length;
  $("#no-match").hidden = rows.length > 0;
  $("#no-match").textContent = `No ${view.noun}${state ? ` in ${stateName(state)}` : ""} `
    + `${search ? `matching “${search}” ` : ""}has a North Ratio${name === "latest" ? "" : ` for fiscal ${year}`}.`;
  $("#more").hidden = rows.length <= shown.limit;
  $("#more").textContent = `Show all ${counted(rows.length, view.noun)}`;
  $("#download").onclick = () => downloadCsv(rows, `north-ratios-${name}${name === "latest" ? "" : `-${year}`}.csv`);
  $("#marks").textContent = MARKS.filter(([, applies]) => rows.some(applies))
    .map(([sign, , meaning]) => `${sign} ${meaning}`).join(" ");
  const present = new Set(all.map((row) => row.id));
  const absent = name === "states" ? [] : [...PLANS.values()].filter((plan) => !present.has(plan.plan_id) && wanted(plan));
  showAbsent(absent, name === "latest" ? "in any year" : `for ${year}`);
}

function plotKey() {
  return make("span", { class: "plot-key desk" },
    make("i", { class: "north" }), "North Ratio and range", make("i", { class: "reported" }), "Reported");
}

function showAbsent(plans, when) {
  const links = sorted(plans, { key: "name" }).slice(0, MOST_ABSENT).map((plan) => make("li", {}, planLink(plan)));
  if (plans.length > MOST_ABSENT) links.push(make("li", {}, `and ${plans.length - MOST_ABSENT} more: search to find one`));
  $("#absent").hidden = !plans.length;
  $("#absent h3").textContent = `${counted(plans.length, "plan")} with no North Ratio ${when}`;
  $("#absent ul").replaceChildren(...links);
}

function onPick(id, isPicked) {
  if (isPicked) picked.add(id);
  else picked.delete(id);
  showPicked();
}

function showPicked() {
  const ids = [...picked].slice(0, MOST_COMPARED);
  const link = $("#compare");
  link.hidden = !ids.length;
  link.textContent = `Compare ${picked.size > ids.length ? "the first " : ""}${ids.length} side by side`;
  link.href = `compare.html#${new URLSearchParams([["year", shown.year], ...ids.map((id) => ["id", id])])}`;
}

function show(chosen) {
  const year = YEARS.find((held) => held === Number(chosen.get("year"))) ?? OPENING_YEAR;
  const state = $$("#state option").find((option) => option.value === chosen.get("state"))?.value ?? "";
  $("#year").value = year;
  $("#state").value = state;
  if (year !== shown.year) {
    shown = { ...shown, year };
    showYear(year);
    showTotals(year);
    showNational(year);
    showPicked();
  }
  showMap(year, state);
  showRanking(chosen, year, state);
}

function addControls() {
  const plansIn = (year) => NATIONAL.find((row) => row.year === year)?.plan_count ?? 0;
  $("#year").append(...[...YEARS].reverse().map((year) => new Option(`${year} · ${counted(plansIn(year), "plan")}`, year)));
  const states = [...new Set([...PLANS.values()].map((plan) => plan.state))].filter(Boolean);
  const options = states.map((state) => new Option(stateName(state), state)).sort((a, b) => a.text.localeCompare(b.text));
  $("#state").append(new Option("All states", ""), ...options);
  for (const name of ["year", "state", "search"]) {
    $(`#${name}`).addEventListener("input", ({ target }) => choices.change({ [name]: target.value }));
  }
  for (const button of $$("#views button")) button.onclick = () => choices.change({ view: button.value, sort: "" });
  $("#more").onclick = () => {
    shown = { ...shown, limit: Infinity };
    show(choices.read());
  };
  drawMapKey($("#map-key"));
}

addControls();
choices.follow(show);
