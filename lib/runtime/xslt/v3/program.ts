import { excerpt } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { expandedName } from "../../../xml/names.js";
import { XSLT_NAMESPACE } from "../../namespaces.js";
import type { Place } from "../../place.js";
import type { SerializationParameters } from "../../xpath/v3/functions/markup/parameters.js";
import type { SequenceType } from "../../xpath/v3/types/sequence-type.js";
import { fail } from "../../xpath/v3/values/errors.js";
import type { GlobalParameter, Invocation, Program, ProgramSettings } from "../program.js";

/** What even a single expression runs under. */
export interface ProgramSettings3 extends ProgramSettings {
  /** From the unnamed `xsl:output`. */
  readonly serialization: SerializationParameters;
  /** The principal module declares version 1.0. */
  readonly isVersion1: boolean;
}

export interface GlobalParameter3 extends GlobalParameter {
  readonly declared: SequenceType | undefined;
  readonly isRequired: boolean;
  readonly at: Place;
}

export interface Program3 extends Program, ProgramSettings3 {
  readonly parameters: ReadonlyMap<string, GlobalParameter3>;
  readonly defaultMode: string;
  /** For each mode that lists them, the accumulators that apply to the document if the transform starts there. */
  readonly accumulatorsByMode: ReadonlyMap<string, readonly string[]>;
  /** From `xsl:global-context-item`. */
  readonly contextItem: { readonly use: string; readonly type: SequenceType | undefined } | undefined;
}

export const INITIAL_TEMPLATE: string = expandedName(XSLT_NAMESPACE, "initial-template");

/** Where a transform starts: section 2.3 of XSLT 3.0. */
export function startOf(
  { templates, modes, defaultMode }: Program3,
  hasDocument: boolean,
  { initialTemplate, initialMode }: Invocation,
): { readonly is: "template" | "mode"; readonly name: string } {
  if (initialTemplate !== undefined && initialMode !== undefined)
    fail("XTDE0047", "A transform starts at a template or in a mode, not both.");
  if (initialTemplate !== undefined || (!hasDocument && initialMode === undefined)) {
    const name = initialTemplate ?? INITIAL_TEMPLATE;
    if (templates.has(name)) return { is: "template", name };
    fail("XTDE0040", `There is no template named ${excerpt(name)} to start at.${didYouMean(name, templates.keys())}`);
  }
  if (!hasDocument) fail("XTDE0044", "A transform that starts in a mode needs a document.");
  const name =
    initialMode === undefined || initialMode === "#default"
      ? defaultMode
      : initialMode === "#unnamed"
        ? ""
        : initialMode;
  if (modes.has(name)) return { is: "mode", name };
  return fail("XTDE0045", `There is no mode named ${excerpt(name)} to start in.${didYouMean(name, modes.keys())}`);
}
