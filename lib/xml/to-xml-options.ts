import { excerpt, XmlTransformError } from "../base/errors.js";

export interface ToXmlOptions {
  /** The root element's name. Default: "root". */
  root?: string;
  /** The name of an array's items, or such a name for each array's own name. Default: "item". */
  item?: string | Readonly<Record<string, string>>;
  /** The properties to write as attributes, or `true` for all that have a simple value. */
  attributes?: boolean | readonly string[];
  /** The properties whose arrays repeat the property's own element instead of being wrapped in it, or `true` for all. */
  flatten?: boolean | readonly string[];
  /** The property to write as its element's text. */
  text?: string;
  /** What a null property becomes: nothing (the default), an empty element, or one with `xsi:nil="true"`. */
  nulls?: "omit" | "empty" | "nil";
  /** The default namespace of all elements. */
  namespace?: string;
}

export function checkOptions(options: ToXmlOptions): void {
  const isText = (value: unknown): boolean => typeof value === "string";
  const isChoice = (value: unknown): boolean =>
    typeof value === "boolean" || (Array.isArray(value) && value.every(isText));
  const rules: Record<keyof ToXmlOptions, [check: (value: unknown) => boolean, expected: string]> = {
    root: [isText, "a name"],
    item: [
      (value) => isText(value) || (value instanceof Object && Object.values(value).every(isText)),
      "a name, or names by array",
    ],
    attributes: [isChoice, "true or an array of property names"],
    flatten: [isChoice, "true or an array of property names"],
    text: [isText, "a property name"],
    nulls: [(value) => value === "omit" || value === "empty" || value === "nil", '"omit", "empty" or "nil"'],
    namespace: [isText, "a URI"],
  };
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new XmlTransformError(
        "invalid-options",
        `toXml has no option ${excerpt(name)}. It has ${Object.keys(rules).join(", ")}.`,
      );
    }
    const [check, expected] = rules[name as keyof ToXmlOptions];
    if (value !== undefined && !check(value)) {
      throw new XmlTransformError("invalid-options", `The toXml option ${name} must be ${expected}.`);
    }
  }
}
