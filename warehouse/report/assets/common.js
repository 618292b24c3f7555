// What every page needs. Text reaches the page only as text nodes, never as markup.
"use strict";

const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

/** An element. Keys that start with "on" are listeners; attributes that are false or missing are left out. */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

/** The first column heads its row; the others hold figures. */
function fillTable(table, headings, rows) {
  const line = (cells, tag) =>
    make("tr", {}, cells.map((cell, index) => (index ? make(tag, { class: "n" }, cell) : make("th", {}, cell))));
  table.tHead.replaceChildren(line(headings, "th"));
  table.tBodies[0].replaceChildren(...rows.map((cells) => line(cells, "td")));
}

function records(table) {
  return (table?.rows ?? []).map((row) => Object.fromEntries(table.columns.map((name, index) => [name, row[index]])));
}

function withRatios(row) {
  const over = (liability) => (liability ? row.mva / liability : null);
  return { ...row, north: over(row.mvl), low: over(row.mvl_high), high: over(row.mvl_low), deficit: row.mvl - row.mva };
}

const MISSING = "–";
const MONEY_UNITS = [[1e12, "trillion"], [1e9, "billion"], [1e6, "million"]];

function percent(share, decimals = 0) {
  if (share == null) return MISSING;
  const size = Math.abs(100 * share).toFixed(decimals);
  return `${share < 0 && Number(size) ? "−" : ""}${size}%`;
}

function money(amount) {
  if (amount == null) return MISSING;
  const size = Number(Math.abs(amount).toPrecision(3));
  const [scale, word] = MONEY_UNITS.find(([least]) => size >= least) ?? [];
  const figure = word ? `${(size / scale).toPrecision(3)} ${word}` : Math.round(size).toLocaleString("en-US");
  return `${amount < 0 ? "−" : ""}$${figure}`;
}

const range = (row) => (row.low == null ? MISSING : `${percent(row.low)} to ${percent(row.high)}`);
const multiple = (times) => (times == null ? MISSING : `${times.toFixed(1).replace("-", "−")}×`);
const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
const dated = (iso, parts) => new Date(iso).toLocaleDateString("en-US", { year: "numeric", timeZone: "UTC", ...parts });
const month = (iso) => (iso ? dated(iso, { month: "short" }) : MISSING);
const day = (iso) => dated(iso, { month: "long", day: "numeric" });

function showYear(year) {
  for (const label of $$(".chosen-year")) label.textContent = year;
}

/** A page's choices live after the # of its address, so that any view can be bookmarked or sent. */
const choices = {
  read: () => new URLSearchParams(location.hash.slice(1)),

  change(changes) {
    const chosen = choices.read();
    for (const [name, values] of Object.entries(changes)) {
      chosen.delete(name);
      for (const value of [values].flat().filter(Boolean)) chosen.append(name, value);
    }
    history.replaceState(null, "", `#${chosen}`);
    dispatchEvent(new Event("hashchange"));
  },

  follow(show) {
    addEventListener("hashchange", () => show(choices.read()));
    show(choices.read());
  },
};
