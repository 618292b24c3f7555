// Every plan's and state's ratios, from data.js, for the front page and the comparison.
"use strict";

const STATE_NAMES = new Map(OVERVIEW.state_names.rows);
const stateName = (state) => STATE_NAMES.get(state) ?? state ?? "";

const PLANS = new Map(records(OVERVIEW.plans).map((plan) => [plan.plan_id, plan]));
const ofPlan = (row) => ({ ...PLANS.get(row.plan_id), ...withRatios(row), id: row.plan_id });

const RATIOS = records(OVERVIEW.ratios).map(ofPlan);
const LATEST = records(OVERVIEW.latest).map(ofPlan);
const NATIONAL = records(OVERVIEW.national).map(withRatios);
const STATES = records(OVERVIEW.states).map((row) => ({ ...withRatios(row), id: row.state, name: stateName(row.state) }));

const YEARS = [...new Set(RATIOS.map((row) => row.year))].sort((a, b) => a - b);
const OPENING_YEAR = NATIONAL.findLast((row) => !row.is_thin)?.year ?? YEARS.at(-1);

// A handful of plans must not pose as the nation: where there is a trend to draw, thin years stay out of it.
const FULL_YEARS = NATIONAL.filter((row) => !row.is_thin);
const TREND = FULL_YEARS.length >= 3 ? FULL_YEARS : NATIONAL;

const wordsOf = (text) => text.normalize("NFKD").replace(/[\p{M}'’]/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** A test for the plans or states that have a word beginning with each word of the search, in any order. */
function matching(search) {
  const wanted = wordsOf(search);
  return (row) => {
    const held = wordsOf([row.name, row.other_names, row.state, stateName(row.state)].join(" "));
    return wanted.every((start) => held.some((word) => word.startsWith(start)));
  };
}

const NOT_STATES = ["DC", "AS", "GU", "MP", "PR", "VI"];

/** Such as "49 states and DC". */
function countedStates(rows) {
  const others = NOT_STATES.filter((code) => rows.some((row) => row.state === code));
  const states = rows.length > others.length ? [counted(rows.length - others.length, "state")] : [];
  return new Intl.ListFormat("en-US").format([...states, ...others]);
}

const planLink = (plan, year) => make("a", { href: year ? `${plan.page}#year=${year}` : plan.page }, plan.name);
const MOST_COMPARED = 6;
