// What a stylesheet of XSLT 2.0 or 3.0 has beyond the model of 1.0.

import type { DecimalSymbols } from "../../runtime/xpath/v3/context.js";
import type { SerializationParameters } from "../../runtime/xpath/v3/functions/markup/parameters.js";
import type { SequenceType } from "../../runtime/xpath/v3/types/sequence-type.js";
import type { KeyRules } from "../../runtime/xslt/v3/functions/keys.js";
import type { TypedVariable } from "../../xpath/v3/terms/primaries.js";
import type { Term } from "../../xpath/v3/terms/term.js";
import type { Binding, Instruction, Key, Pattern, Placed, Routine, Stylesheet } from "../model.js";
import type { StaticDocuments } from "./read/static-documents.js";

/** An instruction that can also be evaluated for its value, without a sink. */
export type Statement = Instruction & {
  /** With `asAtoms` the value will be atomized, so text need not be made into nodes. */
  toTerm?(asAtoms: boolean): Term;
};

export interface GlobalVariable extends Binding {
  readonly declared: SequenceType | undefined;
  readonly isRequired: boolean;
  /** Reads its declaration if that is still to do, since a reference has the type of its value. */
  reference(): Term;
}

export interface StylesheetFunction extends Routine {
  readonly variables: readonly TypedVariable[];
  readonly result: SequenceType;
  /** Equal arguments must give the very same result. */
  readonly isCached: boolean;
}

export type TypedKey = Key & KeyRules;

export interface AccumulatorRule extends Placed {
  readonly phase: "start" | "end";
  readonly match: Pattern;
  readonly value: Term;
}

export interface Accumulator extends Placed {
  readonly name: string;
  /** `$value`, in the rules. */
  readonly variable: TypedVariable;
  initial: Term | undefined;
  readonly rules: AccumulatorRule[];
}

/** The attributes of `xsl:mode`, by name. */
export type ModeSettings = ReadonlyMap<string, string>;

export interface Stylesheet3 extends Stylesheet {
  readonly modeSettings: Map<string, ModeSettings>;
  readonly symbols: Map<string, DecimalSymbols>;
  readonly accumulatorsByMode: Map<string, readonly string[]>;
  readonly accumulators: Map<string, Accumulator>;
  /** The unnamed one is "". */
  readonly outputs: Map<string, SerializationParameters>;
  /** With those of the maps that each uses. */
  readonly characterMaps: Map<string, ReadonlyMap<string, string>>;
  readonly staticDocuments: StaticDocuments;
  /** The principal module declares version 1.0. */
  isVersion1: boolean;
  defaultMode: string;
  /** From `xsl:global-context-item`. */
  contextItem: { readonly use: string; readonly type: SequenceType | undefined } | undefined;
  /** It runs regular expressions. */
  needsWatchdog: boolean;
}
