import { clients } from "./access/clients.js";
import { locking } from "./access/locking.js";
import { sites } from "./access/sites.js";

/** @type {import("../page.js").View} */
export const access = {
  title: "Sites and clients",
  intro: "Who can reach your wallet, and when.",
  draw: (page) => Promise.all([sites, clients, locking].map((part) => part(page))),
};
