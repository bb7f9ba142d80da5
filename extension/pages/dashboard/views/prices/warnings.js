// What a change of terms has paused, and what it cannot stop.

import { notice } from "../../../../ui/controls.js";
import { prose } from "../../../../ui/dom.js";

/** @param {import("louver-api").ProfileView} profile */
export const warnings = (profile) => profile.warnings.map((warning) => notice("warning", prose(warning)));
