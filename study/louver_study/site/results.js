// The operator's page. Its key is in the link's fragment, which a browser sends to no server.

import { element, make, percent, request, server, tell, tellError } from "./shared.js";

/**
 * @typedef {object} Estimate
 * @property {string} category
 * @property {string | null} iab
 * @property {string | null} topics
 * @property {number} mean
 * @property {number | null} low
 * @property {number | null} high
 * @property {number[]} histogram
 */

const key = location.hash.slice(1).replace(/[^\w-]/g, "");

/**
 * @param {number[]} counts
 * @param {number} step The width of a bar, in per cent.
 */
function histogram(counts, step) {
  const said = counts.map((count, i) => `${i * step}% to ${(i + 1) * step}%: ${count}`);
  const bars = counts.map((count, i) => {
    const bar = make("div", "", make("span", "", count ? String(count) : ""));
    bar.style.height = `${(100 * count) / Math.max(...counts)}%`;
    bar.title = said[i];
    return bar;
  });
  const chart = make("div", "bars", ...bars);
  chart.role = "img";
  chart.ariaLabel = `People by their share. ${said.filter((_, i) => counts[i]).join("; ")}`;
  const ends = ["0%", "people by their share", `${counts.length * step}%`];
  return [chart, make("div", "axis note", ...ends.map((text) => make("span", "", text)))];
}

/**
 * @param {Estimate} estimate
 * @param {number} bins How many to show. All charts have the same scale.
 */
function card({ category, iab, topics, mean, low, high, histogram: counts }, bins) {
  const interval =
    low === null || high === null
      ? "An interval needs two people"
      : `95% interval ${percent(low)} to ${percent(high)}`;
  return make(
    "section",
    "panel",
    make("h2", "", category),
    make("p", "", make("strong", "mean", percent(mean)), " mean", make("br", ""), interval),
    ...histogram(counts.slice(0, bins), 100 / counts.length),
    make("p", "note", `IAB: ${iab ?? "none"}`, make("br", ""), `Topics: ${topics ?? "none"}`),
  );
}

async function download() {
  const file = await (await request("results.csv", { key })).blob();
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: "results.csv" }).click();
}

async function main() {
  const { results, summary } = await server("results", { key });
  const title = `${results.name}: ${results.profile}${results.closed ? " (closed)" : ""}`;
  element("title").textContent = document.title = title;
  for (const [name, value] of summary) {
    element("summary").append(make("div", "", make("dt", "", name), make("dd", "", value)));
  }
  element("caution").textContent = results.caution;
  /** @type {Estimate[]} */
  const estimates = results.participants ? results.estimates : [];
  const bins = Math.max(4, ...estimates.map((e) => e.histogram.findLastIndex(Boolean) + 1));
  element("estimates").append(...estimates.map((estimate) => card(estimate, bins)));
  if (!estimates.length) tell("There are no estimates yet.");
  element("results").hidden = false;
}

element("download").addEventListener("click", () => download().catch(tellError));
addEventListener("hashchange", () => location.reload());
main().catch(tellError);
