// A spending profile counts one currency. A statement that would bring in a second raises a question.

import { fill, h } from "../../../ui/dom.js";
import { UNNAMED, list } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { option } from "../widgets/inputs.js";

/**
 * @import { Summary } from "louver-api"
 * @typedef {{profile?: string, counted?: string}} Answer Where it goes, and what counts there.
 * @typedef {{words: string, remark: string, answer: Answer}} Choice
 */

const SPENDING = "spending";

export function currencyQuestion() {
  const element = h("fieldset", { class: "stack", hidden: true });
  /** @type {[HTMLInputElement, Answer][]} */
  let answers = [];
  let isFirst = false;

  /** @param {Summary} summary */
  async function askAbout({ spent_by_currency: spent }) {
    const inFile = Object.keys(spent ?? {}).filter((code) => code !== UNNAMED);
    isFirst = !(await call("GET /v1/profiles")).some(({ name, kind }) => name === SPENDING && kind === "spending");
    const now = isFirst || inFile.length === 0 ? null : await call("GET /v1/profiles/{name}/spending-currency", { name: SPENDING });
    const counted = now && now.currency !== UNNAMED ? now.currency : undefined;
    const choices = choicesFor(inFile, counted);
    answers = choices.map(({ answer }, i) => [h("input", { type: "radio", name: "counting", checked: i === 0 }), answer]);
    element.hidden = choices.length === 0;
    const spending = counted ? `, and your spending counts ${counted}` : "";
    fill(
      element,
      h("legend", {}, `This statement is in ${list(inFile)}${spending}. Currencies are never added together.`),
      h("div", { class: "choices" }, choices.map(({ words, remark }, i) => option(answers[i][0], words, remark))),
    );
  }

  return {
    element,
    askAbout,
    isFirstStatement: () => isFirst,
    /** @returns {Answer} */
    answer: () => answers.find(([radio]) => radio.checked)?.[1] ?? {},
  };
}

/**
 * @param {string[]} inFile
 * @param {string} [counted]
 * @returns {Choice[]}
 */
function choicesFor(inFile, counted) {
  const all = [...new Set([counted ?? [], inFile].flat())];
  if (all.length < 2) return [];
  const counting = all.map((code) => ({
    words: code === counted ? `Go on counting ${code}` : `Count ${code}${counted ? " instead" : ""}`,
    remark: `Purchases in ${list(all.filter((other) => other !== code))} are kept, but left out of your profile.`,
    answer: { counted: code },
  }));
  if (inFile.length > 1) return counting;
  const profile = `${SPENDING}-${inFile[0].toLowerCase()}`;
  return [{ words: `Keep ${inFile[0]} in a profile of its own`, remark: `It goes to “${profile}”, and nothing is left out.`, answer: { profile } }, ...counting];
}
