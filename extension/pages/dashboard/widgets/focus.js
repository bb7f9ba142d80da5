// A redraw replaces every element, which would send the keyboard back to the top of the page.

const CONTROLS = "a, button, input, select, textarea, summary, [tabindex]";

/** @param {Element} element */
const headingOf = (element) => element.closest("section")?.querySelector("h2");

/**
 * What a control is called, which is the same before a redraw and after it.
 * @param {Element} control
 */
function identity(control) {
  const value = control.matches("[type=radio]") && control.getAttribute("value");
  const name = control.getAttribute("name") ?? control.ariaLabel ?? control.textContent;
  return JSON.stringify([control.tagName, name, value]);
}

/**
 * Run `replace`, and give the focus to the same control, else to its section, else to `fallback`.
 * @param {HTMLElement} container
 * @param {HTMLElement} fallback
 * @param {() => void} replace
 */
export function keepingFocus(container, fallback, replace) {
  const before = document.activeElement;
  if (!before || !container.contains(before)) return replace();
  const wanted = [before, headingOf(before)].flatMap((control) => (control ? identity(control) : []));
  replace();
  const controls = /** @type {HTMLElement[]} */ ([...container.querySelectorAll(CONTROLS)]).filter(
    (control) => !control.matches(":disabled") && control.checkVisibility(),
  );
  const found = wanted.flatMap((name) => controls.find((control) => identity(control) === name) ?? []);
  (found[0] ?? fallback).focus({ preventScroll: true });
}
