// Prints one form of a program's units, with all that they refer to. In the code that it writes, `m` is a `Links`.

import { NodeItem } from "../runtime/xpath/v3/values/items.js";
import { LineTable } from "../xml/line-table.js";
import type { TreeNode } from "../xml/tree.js";
import { Tree } from "../xml/tree.js";
import type { FunctionText } from "../xpath/codegen/code-writer.js";
import { numberLiteral, quote } from "../xpath/codegen/code-writer.js";
import type { CompilerUse } from "../xslt/codegen/compiler-calls.js";
import { compilerUseOf } from "../xslt/codegen/compiler-calls.js";
import { withStringsImported } from "../xslt/codegen/link.js";
import { Unit } from "../xslt/codegen/unit.js";
import type { Recipe } from "./classes.js";
import { isUnprintableValue, recipeFor } from "./classes.js";
import type { PortablePaths } from "./portable-paths.js";
import type { RuntimeSource } from "./runtime-names.js";
import { runtimeNameOf } from "./runtime-names.js";
import type { Draft } from "./value-table.js";
import { joined, ValueTable } from "./value-table.js";

/** What the printers of the two forms share. */
export interface ModuleContext {
  /** Grows as the units come to light, which numbers them. */
  readonly units: Map<Unit, number>;
  readonly modules: readonly Tree[];
  readonly paths: PortablePaths;
  /** The places that need the compiler, as they come to light. */
  readonly compilerUses: CompilerUse[];
}

/** Thrown for what a static parameter holds and no module can. */
class Unprintable extends Error {}

function isPlace(value: unknown): value is TreeNode {
  return (
    typeof value === "object" &&
    value !== null &&
    "tree" in value &&
    value.tree instanceof Tree &&
    !(value instanceof NodeItem) &&
    "node" in value
  );
}

export class FormPrinter {
  readonly imports: Set<RuntimeSource> = new Set();
  private readonly values: ValueTable = new ValueTable();
  private readonly drafts: Map<object, Draft> = new Map();
  /** By the unit's number. */
  private readonly unitTexts: {
    readonly text: FunctionText;
    readonly shape?: FunctionText;
    readonly imports: Draft[];
  }[] = [];
  private readonly shapeUses: Map<string, number> = new Map();
  private readonly lines: Map<Tree, LineTable> = new Map();

  constructor(
    private readonly context: ModuleContext,
    private readonly isResumable: boolean,
  ) {}

  /** Code for a value that stands outside any unit. */
  draftRoot(value: object): Draft {
    const draft = this.draftOf(value);
    this.values.countUses(draft);
    return draft;
  }

  /** Units must be added in the order of their numbers. */
  addUnit(unit: Unit): void {
    const written = unit.text(this.isResumable);
    const text = withStringsImported(written, (value) => this.context.paths.isMachineSpecific(value));
    try {
      const imports = text.imports.map((value) => this.draftOf(value));
      const shape = unit.traits.shapes && withStringsImported(text);
      if (shape !== undefined) this.shapeUses.set(shape.source, (this.shapeUses.get(shape.source) ?? 0) + 1);
      this.unitTexts.push({ text, shape, imports });
    } catch (error) {
      if (!(error instanceof Unprintable)) throw error;
      const standIn = this.compilerStandIn({ what: "A static parameter that holds nodes or functions", at: unit.at });
      this.unitTexts.push({ text: { source: "$0", imports: [] }, imports: [standIn] });
    }
  }

  /** The fields of a `ModuleCode`, and the code for each of `roots`. */
  finish(...roots: Draft[]): { fields: string; roots: string[] } {
    const { values } = this;
    const factories = this.unitTexts.map(({ text, shape, imports }): Draft => {
      if (shape === undefined || (this.shapeUses.get(shape.source) as number) < 2) {
        const bindings = imports.map((draft, index) => [`$${index} = `, ...draft]);
        // The parentheses make V8 compile the function along with its factory, and so parse it only once more.
        return [
          "(m) => {\n",
          ...(bindings.length === 0 ? [] : ["var ", ...joined(bindings), ";\n"]),
          `return (${text.source});\n}`,
        ];
      }
      const parameters = shape.imports.map((_, index) => `$${index}`).join(", ");
      const strings = shape.imports.slice(imports.length).map((value) => this.draftOf(value));
      return [
        "(m) => ",
        values.add([`((${parameters}) => (${shape.source}))`]),
        "(",
        ...joined([...imports, ...strings]),
        ")",
      ];
    });
    for (const factory of factories) values.countUses(factory);
    const units = factories.map((factory) => values.print(factory));
    const printedRoots = roots.map((root) => values.print(root));
    return {
      fields: `units: [\n${units.join(",\n")}\n],\nvalues: [\n${values.entries.join(",\n")}\n],`,
      roots: printedRoots,
    };
  }

  private draftOf(value: unknown): Draft {
    if (typeof value === "string") return [this.context.paths.stringCode(value)];
    if (typeof value === "number") return [numberLiteral(value)];
    if (typeof value === "bigint") return [`${value}n`];
    if (value === null || (typeof value !== "object" && typeof value !== "function")) return [String(value)];
    const draft = this.drafts.get(value) ?? this.draftObject(value);
    this.drafts.set(value, draft);
    return draft;
  }

  private draftObject(value: object): Draft {
    const { units, modules } = this.context;
    if (value instanceof Unit) {
      if (!units.has(value)) units.set(value, units.size);
      return [`m.unit(${units.get(value)})`];
    }
    const name = runtimeNameOf(value);
    if (name !== undefined) {
      this.imports.add(name.source);
      return [name.code];
    }
    const use = compilerUseOf(value);
    if (use !== undefined) return this.compilerStandIn(use);
    if (isPlace(value)) return [`m.places(${quote(this.packed(value))}).at(0)`];
    if (Array.isArray(value) && isPlace(value[0]))
      return [`m.places(${quote(value.map((place) => this.packed(place)).join())})`];
    const module = modules.find(({ source }) => source === value);
    if (module !== undefined) return this.draftOf({ ...module.source, text: "" });
    const recipe = recipeFor(value);
    if (recipe !== undefined) return [this.values.add(this.draftRecipe(recipe), recipe.hasState)];
    if (isUnprintableValue(value)) throw new Unprintable();
    // An empty object is a token, which stands for one place.
    const isToken = Object.getPrototypeOf(value) === Object.prototype && Object.keys(value).length === 0;
    return [this.values.add(this.draftData(value), isToken)];
  }

  private draftRecipe({ maker, method, isConstructor, args }: Recipe): Draft {
    const callee = [...this.draftOf(maker), ...(method === undefined ? [] : [`.${method}`])];
    return [isConstructor ? "new " : "", ...callee, "(", ...this.draftList(args), ")"];
  }

  private draftList(values: Iterable<unknown>): Draft {
    return joined([...values].map((value) => this.draftOf(value)));
  }

  private draftData(value: object): Draft {
    if (Array.isArray(value)) return ["[", ...this.draftList(value), "]"];
    if (value instanceof Set) return ["new Set([", ...this.draftList(value), "])"];
    if (value instanceof Map)
      return ["new Map([", ...joined([...value].map((entry) => ["[", ...this.draftList(entry), "]"])), "])"];
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      const what = typeof value === "function" ? `the function ${value.name}` : `a ${value.constructor.name}`;
      throw new TypeError(`Generated code refers to ${what}, which a module cannot hold. See CodeWriter.use.`);
    }
    return [
      "{ ",
      ...joined(Object.entries(value).map(([key, field]) => [`${quote(key)}: `, ...this.draftOf(field)])),
      " }",
    ];
  }

  private compilerStandIn(use: CompilerUse): Draft {
    if (!this.isResumable) this.context.compilerUses.push(use);
    return [`m.compiler(${quote(use.what)})`];
  }

  private packed(place: TreeNode | null): string {
    if (place === null) return "";
    const { tree, node } = place;
    const lines = this.lines.get(tree) ?? new LineTable(tree.text);
    this.lines.set(tree, lines);
    const { line, column } = lines.positionAt(tree.offsets?.[node] ?? 0);
    return `${this.context.modules.indexOf(tree)}:${line}:${column}`;
  }
}
