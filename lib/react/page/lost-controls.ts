import type { Budget } from "../../xml/budget.js";
import { isScriptUrl } from "../rebase-url.js";
import { findTags } from "./find-tags.js";
import { runs } from "./hold-scripts.js";
import type { Tag } from "./tags.js";

const CONTROL_HANDLER = /^on(?:(?:dbl)?click|change|input|submit|toggle|key|mouse|pointer|touch)/;

const ADVICE =
  'To let them run apart from your page, use isolate="frame" with ' +
  'frameProps={{ sandbox: "allow-scripts allow-downloads allow-modals" }} in place of sanitize.';

function hasOwnCode(tag: Tag): boolean {
  return [...tag.attributes.keys()].some((name) => CONTROL_HANDLER.test(name)) || isScriptUrl(tag.get("href") ?? "");
}

/** Such an element does nothing unless a script listens to it. */
function awaitsScript(tag: Tag, hasForm: boolean): boolean {
  const isButton = tag.name === "button" ? !hasForm || tag.get("type") === "button" : tag.get("type") === "button";
  const isToggle = [...tag.attributes.keys()].some((name) => /^data-(?:.*-)?toggle$/.test(name));
  return isButton || isToggle || tag.get("href") === "#" || /^(?:button|tab)$/.test(tag.get("role") ?? "");
}

/** What to tell the developer, if sanitizing this HTML leaves controls that no longer work. */
export function warningOfLostControls(html: string, budget: Budget): string | undefined {
  const tags = findTags(html, () => true, budget);
  const hasScripts = tags.some(runs);
  const hasForm = tags.some(({ name }) => name === "form");
  const lost = tags.filter((tag) => hasOwnCode(tag) || (hasScripts && awaitsScript(tag, hasForm)));
  if (lost.length === 0) return undefined;
  return `sanitize removed the scripts that ${lost.length} of the result's controls need, the first a <${lost[0].name}>. ${ADVICE}`;
}
