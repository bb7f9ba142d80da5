import { element, server, tell, tellError } from "./shared.js";

element("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const { value: code } = /** @type {HTMLInputElement} */ (element("code"));
  try {
    await server("withdraw", { body: { code } });
    element("form").hidden = true;
    tell("Your data has been erased.");
  } catch (error) {
    tellError(error);
  }
});
