export type ArgumentType = "string" | "number" | "boolean" | "date" | "node" | "nodes" | "any";

export interface Parameter {
  readonly name: string;
  readonly type: ArgumentType;
  readonly isOptional: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly returns: ArgumentType;
}

const DOT_NET_TYPES: readonly (readonly [RegExp, ArgumentType])[] = [
  [/^(?:string|char)$/i, "string"],
  [/^(?:u?int(?:eger|16|32|64)?|u?long|u?short|s?byte|double|float|single|decimal)$/i, "number"],
  [/^bool(?:ean)?$/i, "boolean"],
  [/^date(?:time)?$/i, "date"],
  [/^(?:XPathNavigator|IXPathNavigable)$/i, "node"],
  [/^(?:XPathNodeIterator|XPathNavigator\[\])$/i, "nodes"],
];
const C_SHARP_METHOD = /(?<![\w.])(?!(?:return|new|else)\b)([\w.]+(?:\[\])?)\s+@?(\w+)\s*\(([^()]*)\)\s*(?:\{|=>)/g;
const VB_FUNCTION = /\bFunction[ \t]+\[?(\w+)\]?[ \t]*(?:\(([^()]*)\))?(?:[ \t]*As[ \t]+([\w.]+))?/gi;

function typeOf(dotNetType: string = ""): ArgumentType {
  const name = dotNetType.replace(/^.*\./, "");
  return DOT_NET_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? "any";
}

function parametersOf(list: string | undefined, isBasic: boolean): Parameter[] {
  const declarations = (list ?? "").split(",").filter((text) => text.trim() !== "");
  return declarations.map((text) => {
    const words = text
      .replace(/=.*|\b(?:ByVal|ByRef|Optional|_)\b/gis, "")
      .trim()
      .split(/\s+/);
    const [name, type] = isBasic ? [words[0], words[2]] : [words[words.length - 1], words.at(-2)];
    return { name, type: typeOf(type), isOptional: text.includes("=") };
  });
}

/** The methods that a C# or VB script declares under one name. */
export function signaturesIn(code: string, language: string, name: string): Signature[] {
  const isBasic = /^(?:vb|visual)/i.test(language);
  const comments = isBasic ? /"[^"\n]*"|'.*/g : /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g;
  return [...code.replace(comments, " ").matchAll(isBasic ? VB_FUNCTION : C_SHARP_METHOD)].flatMap(
    ([, first, second, third]) => {
      const [declared, list, returns] = isBasic ? [first, second, third] : [second, third, first];
      const isWanted = isBasic ? declared.toLowerCase() === name.toLowerCase() : declared === name;
      return isWanted ? [{ parameters: parametersOf(list, isBasic), returns: typeOf(returns) }] : [];
    },
  );
}

/** One signature that takes whatever any of the overloads does. */
export function merged(overloads: readonly Signature[]): Signature {
  const common = (types: readonly ArgumentType[]): ArgumentType => (new Set(types).size === 1 ? types[0] : "any");
  const [longest] = overloads.toSorted((a, b) => b.parameters.length - a.parameters.length);
  const parameters = longest.parameters.map(({ name }, index) => {
    const all = overloads.flatMap((overload) => overload.parameters[index] ?? []);
    const isOptional = all.length < overloads.length || all.some((parameter) => parameter.isOptional);
    return { name, type: common(all.map(({ type }) => type)), isOptional };
  });
  return { parameters, returns: common(overloads.map(({ returns }) => returns)) };
}
