import { onInstall } from "../platform/events.js";
import { platform } from "../platform/index.js";
import "./listeners.js";

// The dashboard pairs, and then leads through the first run.
onInstall(platform.openDashboard);
