// The little that `xsl:package` asks of a stylesheet that uses no other package: section 3.5 of XSLT 3.0.
import { excerpt } from "../../../base/errors.js";
import { isNcName } from "../../../xml/names.js";
import type { Element } from "./element.js";
import type { Compilation } from "./scope.js";

function checkVersion(root: Element): void {
  const version = root.attribute("package-version")?.trim() ?? "1";
  const [matches, name = "unnamed"] = /^\d+(?:\.\d+)*(?:-(.+))?$/s.exec(version) ?? [];
  if (matches === undefined || !isNcName(name))
    root.tolerate(`Found ${excerpt(version)}, where a version such as 1.2 or 2.0-beta is expected.`, "package-version");
}

function checkModes(root: Element, { stylesheet, appliedModes }: Compilation): void {
  const { modes, modeSettings } = stylesheet;
  for (const [mode, rules] of modes) {
    if (modeSettings.has(mode) || (mode === "" && rules.length === 0 && !appliedModes.has(mode))) continue;
    const name = mode === "" ? "The unnamed mode" : `The mode "${mode}"`;
    root.refuse("XTSE3085", `${name} has no xsl:mode. Declare it, or set declared-modes="no".`);
  }
}

/** `roots` are the outermost elements of all modules, the principal one first. */
export function checkPackage(roots: readonly Element[], topLevel: readonly Element[], compilation: Compilation): void {
  const [root] = roots;
  const annotations = roots.map((module) => module.attribute("input-type-annotations")?.trim());
  if (annotations.includes("strip") && annotations.includes("preserve"))
    root.refuse("XTSE0265", "One module strips type annotations, and another preserves them.");
  if (root?.xsl === "package") checkVersion(root);
  if (root?.xsl === "package" && root.isYes("declared-modes", true)) checkModes(root, compilation);
  for (const item of topLevel) {
    if (item.xsl !== "" && item.attribute("visibility")?.trim() === "abstract")
      item.refuse("XTSE3080", "A stylesheet that is run cannot have an abstract component.", "visibility");
  }
}
