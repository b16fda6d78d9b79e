import type { Budget } from "../../xml/budget.js";
import type { FrameAccess } from "../browser/marks.js";
import { IN_FRAME_SOURCE, LIFTED_SOURCE } from "../browser/sources.js";
import { cleanUrl } from "../rebase-url.js";
import { type Attribute, names } from "../result-nodes.js";
import { findTags } from "./find-tags.js";
import { headOf } from "./head.js";
import { runs } from "./hold-scripts.js";
import { liftHandlers, liftStyles, type PagePolicy } from "./policy.js";
import { baseTargetOf, isSent, pageBaseOf, rebaseTags, retarget } from "./rebase-tags.js";
import { type Tag, writeAttributes, writeTags } from "./tags.js";

export interface FrameOptions {
  readonly budget: Budget;
  readonly assetBase: string;
  /** What a route would send before the page, or "". */
  readonly doctype: string;
  readonly sandbox: string | undefined;
  /** The frame inherits it. */
  readonly policy: PagePolicy | undefined;
}

export interface FramedPage {
  readonly srcDoc: string;
  readonly title: string;
  readonly access: FrameAccess;
  readonly hasQuirks: boolean;
}

const FRAME_TAGS: ReadonlySet<string> = names("a area base form title");
const OWN_DOCTYPE = /^(?:\s|<!--(?:(?!-->).)*-->|<\?[^>]*>)*<!doctype[^>]*>/is;

/** Any other doctype, or none, may mean quirks mode or limited-quirks mode (HTML 13.2.6.4.1). */
const STANDARD_DOCTYPE = /<!doctype html\s*(?:>|system|public [^>]*strict)/i;

function accessOf(sandbox: string | undefined): FrameAccess {
  const tokens = sandbox?.toLowerCase().split(/\s+/);
  if (tokens === undefined || tokens.includes("allow-same-origin")) return "direct";
  return tokens.includes("allow-scripts") ? "messages" : "none";
}

/** Lets the page work under the policy. Gives markup that must come first. */
function followPolicy(tags: readonly Tag[], policy: PagePolicy, { sandbox, budget }: FrameOptions): string {
  const runsScripts = sandbox?.toLowerCase().split(/\s+/).includes("allow-scripts") ?? true;
  const nonce: Attribute[] = [["nonce", policy.nonce]];
  for (const tag of tags) if (tag.name === "style" || (runsScripts && runs(tag))) tag.set("nonce", policy.nonce);
  const styles = policy.refusesInlineStyles ? liftStyles(tags, { ...policy, isNavigation: false }, budget) : "";
  const hasHandlers = runsScripts && policy.refusesHandlers && liftHandlers(tags);
  const needsScript = hasHandlers || (runsScripts && tags.some(runs));
  return styles + (needsScript ? `<script src="${LIFTED_SOURCE}"${writeAttributes(nonce)}></script>` : "");
}

export function framePage(html: string, options: FrameOptions): FramedPage {
  const { budget, assetBase, doctype, sandbox, policy } = options;
  const access = accessOf(sandbox);
  const tags = findTags(html, (name) => assetBase !== "" || policy !== undefined || FRAME_TAGS.has(name), budget);
  const base = tags.find((tag) => tag.name === "base" && tag.attributes.has("href"));
  if (base === undefined) rebaseTags(tags, assetBase, budget);
  else base.set("href", pageBaseOf(tags, assetBase));
  const target = baseTargetOf(tags);
  retarget(tags, target === undefined || target === "_self" ? "_top" : target);
  // With no action a form is sent to the frame's own address, `about:srcdoc`. These start from the outer page's.
  for (const form of tags.filter((tag) => isSent(tag) && !tag.get("action") && tag.get("target") === "_top")) {
    form.set("action", form.get("method")?.toLowerCase() === "post" ? "#" : "?");
  }
  if (access === "none") {
    // In `srcdoc`, `#id` starts from the outer page's URL. Where code of ours can reach, it takes the click instead.
    for (const link of tags.filter(({ name }) => name === "a" || name === "area")) {
      const href = cleanUrl(link.get("href") ?? "");
      if (href.startsWith("#")) link.set("href", `about:srcdoc${href}`);
    }
  }
  const start = policy ? followPolicy(tags, policy, options) : "";
  const page = writeTags(html, tags, budget);
  const ownDoctype = OWN_DOCTYPE.exec(page.slice(0, 4096))?.[0] ?? "";
  const script =
    access === "messages"
      ? `<script src="${IN_FRAME_SOURCE}"${policy ? ` nonce="${policy.nonce}"` : ""}></script>`
      : "";
  return {
    srcDoc: (ownDoctype || doctype) + script + start + page.slice(ownDoctype.length),
    title: headOf(tags, "").find(({ key }) => key === "title")?.value || "Document",
    access,
    hasQuirks: !STANDARD_DOCTYPE.test(ownDoctype || doctype),
  };
}
