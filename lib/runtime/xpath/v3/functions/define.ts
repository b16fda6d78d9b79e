// How a function of the library is declared. Each file in this folder has the table for one chapter of the W3C's
// Functions and Operators 3.1, and library.ts joins them. The compiler checks and converts arguments by the signature,
// so a function is plain JavaScript on plain values.
import type { MaybePromise } from "../../../../base/pending.js";
import type { QName } from "../../../../xml/names.js";
import type { Environment } from "../../library.js";
import type { DynamicContext, StaticContext } from "../context.js";
import type { ArrayItem } from "../values/arrays.js";
import type { Collation } from "../values/collations.js";
import type { DateTime } from "../values/dates.js";
import type { Duration } from "../values/durations.js";
import type { AtomicItem, Call, FunctionItem, Integer, Item, NodeItem, Sequence } from "../values/items.js";
import type { MapItem } from "../values/maps.js";
import type { Decimal } from "../values/numbers.js";

/** A value of a concrete atomic type goes in and comes out bare. Any other is an item. */
interface Items {
  "xs:string": string;
  "xs:anyURI": string;
  "xs:NCName": string;
  "xs:language": string;
  "xs:boolean": boolean;
  "xs:integer": Integer;
  "xs:decimal": Decimal;
  "xs:double": number;
  "xs:duration": Duration;
  "xs:dayTimeDuration": Duration;
  "xs:dateTime": DateTime;
  "xs:dateTimeStamp": DateTime;
  "xs:date": DateTime;
  "xs:time": DateTime;
  "xs:QName": QName;
  "xs:base64Binary": Uint8Array;
  "xs:numeric": AtomicItem;
  "xs:anyAtomicType": AtomicItem;
  "item()": Item;
}

type ItemOf<Type> = Type extends keyof Items
  ? Items[Type]
  : Type extends `map(${string}`
    ? MapItem
    : Type extends `array(${string}`
      ? ArrayItem
      : NodeItem;

/** Names that stand in a signature and are no sequence types. */
interface Specials {
  /** `item()*` as a `Sequence`, for a value that is only passed on. */
  sequence: Sequence;
  /** An optional xs:string that names a collation. Without it, the function gets the default one. */
  collation: Collation;
  /** These three are supplied, and take no argument. Only "dynamic" ties the result to one transform. */
  static: StaticContext;
  dynamic: DynamicContext;
  environment: Environment;
}

export type ValueOf<Type> = Type extends keyof Specials
  ? Specials[Type]
  : Type extends `function(${string}`
    ? FunctionItem
    : Type extends `${infer Single}?`
      ? ItemOf<Single> | undefined
      : Type extends `${infer Single}${"*" | "+"}`
        ? readonly ItemOf<Single>[]
        : ItemOf<Type>;

/** The errors for a context item that is absent, or of the wrong type, where they are not XPath's usual ones. */
export interface ContextErrors {
  readonly absent?: string;
  readonly wrong?: string;
}

export interface Traits {
  /** How many arguments must be given. For the others, nothing is passed, so give them defaults. Default: all. */
  readonly least?: number;
  /** The last argument may be left out, and is then the context item, or its string value. */
  readonly defaultsTo?: "item" | "string";
  readonly contextErrors?: ContextErrors;
  /** It calls function items, so it is a generator that yields each `callFunction()` to get its result. */
  readonly calls?: boolean;
  /**
   * It reads something or has an effect, and may give a promise. It is called only once for each time that it is
   * reached, even if the transform starts again. If it also `calls`, it gives a function that starts those calls,
   * and that gets the arguments again: those of an attempt that was given up must not be used.
   */
  readonly waits?: boolean;
  /** It `waits`, and its result may hold nodes or functions of its arguments. So only the last attempt may call it. */
  readonly keepsArguments?: boolean;
  /** Each call makes new nodes, or has a result of its own in another way. */
  readonly creates?: boolean;
  /** It runs a regular expression, which only the watchdog can stop. */
  readonly isWatched?: boolean;
}

export interface Definition extends Traits {
  /** Sequence types as XPath writes them, or the names in `Specials`. */
  readonly parameters: readonly string[];
  readonly result: string;
  readonly implementation: (...args: never[]) => unknown;
}

/** The functions of one namespace, by local name. An array has one for each number of arguments. */
export type FunctionTable = Readonly<Record<string, Definition | readonly Definition[]>>;

type Arguments<Parameters extends readonly string[]> = {
  -readonly [Index in keyof Parameters]: ValueOf<Parameters[Index]>;
};

export function define<const Parameters extends readonly string[], const Result extends string>(
  parameters: Parameters,
  result: Result,
  implementation: (
    ...args: Arguments<Parameters>
  ) =>
    | ValueOf<Result>
    | Call<ValueOf<Result>>
    | Promise<ValueOf<Result>>
    | MaybePromise<(...args: Arguments<Parameters>) => Call<ValueOf<Result>>>,
  traits: Traits = {},
): Definition {
  return { ...traits, parameters, result, implementation: implementation as unknown as Definition["implementation"] };
}

/** A function of one node, by default the context node, that gives nothing for no node. */
export function ofNode<const Result extends `${string}?`>(
  result: Result,
  read: (item: NodeItem) => ValueOf<Result>,
): Definition {
  return define(["node()?"], result, (item) => (item && read(item)) as ValueOf<Result>, { defaultsTo: "item" });
}
