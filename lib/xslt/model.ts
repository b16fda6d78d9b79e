import type { OutputSettings } from "../output/settings.js";
import type { FunctionLibrary } from "../runtime/xpath/library.js";
import type { DecimalFormat } from "../runtime/xslt/numbers/number-picture.js";
import type { NamespaceScope, QName } from "../xml/names.js";
import type { SpaceRules } from "../xml/strip-space.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import type { Expression, Step, Variable } from "../xpath/syntax.js";
import type { StatementDefinition } from "./codegen/compiler.js";
import { Flaws } from "./read/flaws.js";

// A checked stylesheet. All names are expanded names, and an attribute value template is a string expression.

export interface Placed {
  /** Its element in the stylesheet. */
  readonly at: TreeNode;
}

export interface PatternStep extends Step {
  /** What comes before matches some ancestor (`//`), not just the parent. */
  readonly isDeep: boolean;
}

/** One alternative of a pattern. */
export interface PathPattern {
  /** The root, or a call of `id()` or `key()`. In XSLT 3.0 it may also be a test of the node that the steps start from. */
  readonly anchor: Expression | undefined;
  readonly steps: readonly PatternStep[];
  readonly defaultPriority: number;
  /** It may match items that are not nodes. */
  readonly matchesItems?: boolean;
}

export type Pattern = readonly PathPattern[];

/** The value comes from `select` or, where that is absent, is the fragment that `body` makes. */
export interface Content extends Placed {
  select: Expression | undefined;
  body: readonly Instruction[];
}

export interface Binding extends Variable, Content {
  readonly isParameter: boolean;
}

export interface Argument extends Content {
  readonly name: string;
}

export interface SortKey extends Placed {
  readonly select: Expression;
  readonly order: Expression;
  readonly dataType: Expression;
  readonly caseOrder: Expression;
  readonly lang: Expression;
}

export interface Branch extends Placed {
  readonly test: Expression;
  readonly body: readonly Instruction[];
}

interface Container {
  readonly body: readonly Instruction[];
}

interface ElementContent extends Container {
  readonly attributeSets: readonly AttributeSet[];
}

interface ComputedName {
  readonly name: Expression;
  readonly namespace: Expression | undefined;
  readonly namespaces: NamespaceScope;
}

export interface Numbering {
  readonly value: Expression | undefined;
  readonly level: "single" | "multiple" | "any";
  readonly count: Pattern | undefined;
  readonly from: Pattern | undefined;
  readonly format: Expression;
  readonly letterValue: Expression;
  readonly groupingSeparator: Expression;
  readonly groupingSize: Expression;
}

/** What an instruction is made of. */
export interface Parts {
  /** Evaluated with the instruction's own context node, position and size. */
  readonly expressions: readonly Expression[];
  readonly body: readonly Instruction[];
  /** Evaluated for other nodes. */
  readonly innerExpressions?: readonly Expression[];
  readonly innerBody?: readonly Instruction[];
}

export type Instruction = Placed &
  (
    | { readonly is: "text"; readonly text: string; readonly isRaw: boolean }
    | { readonly is: "value-of"; readonly select: Expression; readonly isRaw: boolean }
    | { readonly is: "copy-of"; readonly select: Expression }
    | ({ readonly is: "number" } & Numbering)
    | ({
        readonly is: "literal-element";
        readonly name: QName;
        readonly namespaces: NamespaceScope;
        readonly attributes: readonly (readonly [QName, Expression])[];
      } & ElementContent)
    | ({ readonly is: "element" } & ComputedName & ElementContent)
    | ({ readonly is: "copy" } & ElementContent)
    | ({ readonly is: "attribute" } & ComputedName & Container)
    | ({ readonly is: "comment" } & Container)
    | ({ readonly is: "processing-instruction"; readonly name: Expression } & Container)
    | ({ readonly is: "message"; readonly terminates: boolean } & Container)
    /** Also `xsl:if`, and the `xsl:fallback` of an unknown instruction. */
    | { readonly is: "choose"; readonly branches: readonly Branch[]; readonly otherwise: readonly Instruction[] }
    | ({ readonly is: "for-each"; readonly select: Expression; readonly sorts: readonly SortKey[] } & Container)
    | {
        readonly is: "apply-templates";
        readonly select: Expression;
        readonly mode: string;
        readonly sorts: readonly SortKey[];
        readonly args: readonly Argument[];
      }
    | { readonly is: "apply-imports" }
    | { readonly is: "call-template"; readonly template: Template; readonly args: readonly Argument[] }
    | { readonly is: "variable"; readonly binding: Binding }
    /** `exsl:document`. `settings` has the attributes that it shares with `xsl:output`. */
    | ({
        readonly is: "document";
        readonly href: Expression;
        readonly settings: ReadonlyMap<string, Expression>;
      } & Container)
    /** `func:result`. */
    | { readonly is: "result"; readonly content: Content }
    /** Xalan's `redirect:` elements. A file that is open, or appended to, gathers what is written to it. */
    | ({
        readonly is: "redirect";
        readonly action: "open" | "write" | "close";
        readonly href: Expression;
        readonly appends: Expression;
      } & Container)
    /** An instruction of XSLT 3.0, which writes its own code. */
    | {
        readonly is: "statement";
        readonly parts: Parts;
        readonly write: StatementDefinition["write"];
        readonly makesOnlyText?: boolean;
        /** It jumps to, or sets a variable of, code around it. So it cannot move into a function of its own. */
        readonly jumps?: boolean;
      }
    | { readonly is: "failure"; readonly failure: Expression }
  );

export type InstructionOf<Kind extends Instruction["is"]> = Extract<Instruction, { is: Kind }>;

/** A template, or a `func:function`. */
export interface Routine extends Placed {
  /** What errors call it. */
  readonly label: string;
  parameters: readonly Binding[];
  body: readonly Instruction[];
}

export interface Template extends Routine {
  readonly name: string | undefined;
  match: Pattern | undefined;
  readonly mode: string;
  readonly priority: number | undefined;
  readonly precedence: number;
  /** The modules that its own module imports have the precedences from this one up to its own. */
  readonly lowestImported: number;
}

/** As the mode of `xsl:apply-templates`: the one that is running. */
export const CURRENT_MODE = "#current";

export interface Rule {
  readonly template: Template;
  readonly pattern: PathPattern;
}

/** All the `xsl:attribute-set` elements of one name, weakest first. */
export interface AttributeSet extends Placed {
  readonly name: string;
  readonly parts: (Placed & ElementContent)[];
}

export interface Key {
  readonly name: string;
  readonly parts: (Placed & { readonly match: Pattern; readonly use: Expression })[];
}

export interface Stylesheet {
  /** The main module first. */
  readonly modules: readonly Tree[];
  readonly library: FunctionLibrary;
  readonly flaws: Flaws;
  /** Every template, overridden ones too, weakest first. */
  readonly templates: Template[];
  readonly namedTemplates: Map<string, Template>;
  /** The rules of each mode, strongest first. The default mode is "". */
  readonly modes: Map<string, Rule[]>;
  /** Only the winning declaration of each name. */
  readonly globals: Map<string, Binding>;
  readonly keys: Map<string, Key>;
  readonly attributeSets: Map<string, AttributeSet>;
  readonly functions: Map<string, Routine>;
  /** The default format is "". */
  readonly decimalFormats: Map<string, DecimalFormat>;
  output: OutputSettings;
  spaceRules: SpaceRules | undefined;
  /** Something asks for the current template rule or mode, as `xsl:apply-imports` does. */
  tracksRule: boolean;
  /** The files that it names by a literal, as far as it has been compiled. A compiled module carries them. */
  readonly namedFiles: Map<string, { readonly href: string; readonly baseUrl: string }>;
  /** Each `xsl:apply-imports` and `xsl:next-match`. */
  readonly overriders: TreeNode[];
  /** It calls `document()`. */
  readsDocuments: boolean;
}

export function noteFile({ namedFiles }: Stylesheet, href: string, baseUrl: string): void {
  namedFiles.set(`${baseUrl} ${href}`, { href, baseUrl });
}

export function emptyStylesheet(
  modules: readonly Tree[],
  library: FunctionLibrary,
  flaws: Flaws = new Flaws(),
): Stylesheet {
  return {
    flaws,
    modules,
    library,
    templates: [],
    namedTemplates: new Map(),
    modes: new Map(),
    globals: new Map(),
    keys: new Map(),
    attributeSets: new Map(),
    functions: new Map(),
    decimalFormats: new Map(),
    output: {},
    spaceRules: undefined,
    tracksRule: false,
    overriders: [],
    namedFiles: new Map(),
    readsDocuments: false,
  };
}
