// Follows a page's code through a first request, and notes each statement that it cannot follow.
import type { Syntax } from "../../../scripts/csharp/syntax/syntax.js";
import { excerptOf, identifiers } from "../generated-code.js";
import { type CodeBlock, type ServerTag, serverTagsIn } from "../site/markup.js";
import type { PageFile } from "../site/page-file.js";
import { valueOfExpression } from "./expressions.js";
import { Library, RESPONSE, valueOfName } from "./library.js";
import { argumentsOf, type CodeReader, lastName, nodesOf, type Source, type Todo } from "./source.js";
import {
  computed,
  constant,
  either,
  type Instance,
  isScalar,
  NULL,
  otherwise,
  type Scalar,
  type State,
  UNKNOWN,
  type Value,
} from "./values.js";

interface Method {
  readonly node: Syntax;
  readonly source: Source;
  isFollowed: boolean;
}

/** One call underway. */
interface Frame {
  readonly source: Source;
  /** Starts the names of its variables in the state. Empty for fields, and for the blocks in the markup. */
  readonly prefix: string;
  readonly depth: number;
  result?: Value;
}

/** In the order in which ASP.NET calls them. */
const STAGES = ["preinit", "init", "load", "prerender"]
  .flatMap((stage) => [`page_${stage}`, `on${stage}`])
  .concat("render", "processrequest");
/** Visual Studio 2003 wrote it, to attach the handlers. */
const DESIGNER_METHOD = "initializecomponent";
const PLAIN_BASES = /^(?:page|masterpage|usercontrol|ihttphandler)$/;
const DEEPEST_CALL = 8;
/** Helpers that call each other many times could take longer than anyone waits. */
const MOST_STEPS = 200_000;
const DEEPEST_EXPRESSION = 300;

export class PageCode {
  readonly todos: Todo[] = [];
  /** A user control's public properties: their names as props, by those of the attributes that set them. */
  readonly props: Map<string, string> = new Map();
  readonly library: Library;
  private readonly methods: Map<string, Method> = new Map();
  /** Their ids as written, by the same in lower case. */
  private readonly controls: Map<string, string>;
  private steps: number = 0;
  private nesting: number = 0;

  constructor(
    private readonly page: PageFile,
    private readonly reader: CodeReader,
    title: Scalar,
  ) {
    this.library = new Library(new Map([["page.title", title]]));
    const ids = serverTagsIn(page.nodes).flatMap(({ attributes }) => attributes.get("id") ?? []);
    this.controls = new Map(ids.map((id) => [id.toLowerCase(), id]));
    for (const source of page.code) this.declare(source);
    for (const method of STAGES.flatMap((name) => this.methods.get(name) ?? [])) {
      const given = method.node
        .field("parameters")
        .all("parameter")
        .map((): Value => (lastName(method.node) === "render" ? RESPONSE : { is: "name", path: "" }));
      if (!method.isFollowed) this.follow(method, given, 0);
    }
  }

  get state(): State {
    return this.library.state;
  }

  /** Once the markup's blocks have been followed too, which may call them. */
  unusedMethods(): Todo[] {
    return [...this.methods.values()]
      .filter(({ node, isFollowed }) => !isFollowed && node.child("block")?.parts.length !== 0)
      .map(({ node, source }) => this.todoAt(node, source, `The method ${node.field("name").name} is not converted.`));
  }

  /** What the code has set a control's property to. */
  propertyOf({ attributes }: ServerTag, name: string): Value | undefined {
    return this.state.get(`control:${attributes.get("id")?.toLowerCase()}.${name}`);
  }

  /** Of a block that prints something. Gives the parts of a call too, for those that print markup. */
  evaluate({ code, line }: CodeBlock): { value: Value; callee?: string; args: readonly Value[] } {
    const source = this.reader.expression({ file: this.page.source, text: code, line, isBasic: this.page.isBasic });
    const node = source.root.fault ? undefined : nodesOf(source.root, "return_statement")[0]?.parts[0];
    if (node === undefined) return { value: UNKNOWN, args: [] };
    const frame: Frame = { source, prefix: "", depth: 0 };
    const value = this.value(node, frame);
    if (node.type !== "invocation_expression" || value !== UNKNOWN) return { value, args: [] };
    const callee = this.value(node.field("function"), frame);
    return {
      value,
      callee: callee.is === "name" ? callee.path : undefined,
      args: argumentsOf(node).map((each) => this.value(each, frame)),
    };
  }

  /** Follows a block of statements. Gives what it writes, or `UNKNOWN` if any of it is not understood. */
  run({ code, line }: CodeBlock): Value | undefined {
    const source = this.reader.statements({ file: this.page.source, text: code, line, isBasic: this.page.isBasic });
    const [body] = nodesOf(source.root, "block");
    if (
      source.root.fault ||
      body === undefined ||
      body.end < source.root.text.lastIndexOf("}", source.root.text.length - 2)
    )
      return UNKNOWN;
    const [before, known] = [this.state.get("response.written"), this.todos.length];
    this.state.delete("response.written");
    this.statement(body, { source, prefix: "", depth: 0 });
    const written = this.state.get("response.written");
    this.state.delete("response.written");
    if (before !== undefined) this.state.set("response.written", before);
    return written ?? (this.todos.splice(known).length > 0 ? UNKNOWN : undefined);
  }

  /** A constant in code that was not followed. */
  valueAlone(node: Syntax, source: Source): Value {
    return this.value(node, { source, prefix: "alone:", depth: DEEPEST_CALL });
  }

  private todoAt(node: Syntax, source: Source, message: string): Todo {
    return { file: source.written.file, line: source.lineOf(node), message };
  }

  private leave(node: Syntax, { source }: Frame): void {
    this.todos.push(this.todoAt(node, source, `This code is not converted: ${excerptOf(source.textOf(node))}`));
  }

  private keyOf(name: string, prefix: string): string {
    return `${prefix}$${this.page.isBasic ? name.toLowerCase() : name}`;
  }

  private declare(source: Source): void {
    const frame: Frame = { source, prefix: "", depth: 0 };
    const { fault } = source.root;
    if (fault)
      this.todos.push(this.todoAt(fault, source, "This code cannot be read, so some of it may be passed over."));
    const nameFor = identifiers("children", "query", "title");
    for (const node of source.root.descendants()) {
      const base = node.type === "base_list" ? node.parts[0] : undefined;
      if (base !== undefined && !PLAIN_BASES.test(lastName(base)))
        this.todos.push(
          this.todoAt(base, source, `The code of the base class ${excerptOf(base.text)} is not converted.`),
        );
      if (
        /^(?:method|constructor)_declaration$/.test(node.type) &&
        node.optional("name") &&
        lastName(node) !== DESIGNER_METHOD
      ) {
        const name = lastName(node);
        this.methods.set(this.methods.has(name) ? `${name} ${node.start}` : name, { node, source, isFollowed: false });
      }
      const isPlainProperty =
        node.type === "property_declaration" &&
        node.optional("accessors")?.parts.every((each) => !each.optional("body"));
      if (node.type !== "field_declaration" && !isPlainProperty) continue;
      const isText = /^(?:string|object|var)$/i.test(
        (node.child("variable_declaration") ?? node).optional("type")?.text ?? "",
      );
      for (const each of isPlainProperty ? [node] : nodesOf(node, "variable_declarator")) {
        const [name, first] = [(each.optional("name") ?? each).name, each.after("=")];
        if (this.controls.has(name.toLowerCase())) continue;
        let value = first === undefined ? NULL : this.value(first, frame);
        if (/\.ascx$/i.test(this.page.source) && node.hasModifier("public") && isText && isScalar(value)) {
          const prop = nameFor(name[0].toLowerCase() + name.slice(1));
          this.props.set(name.toLowerCase(), prop);
          value = otherwise({ ...computed(prop, "string", []), mayBeMissing: true, reads: [prop] }, value);
        }
        this.state.set(this.keyOf(name, ""), first === undefined && !isText ? UNKNOWN : value);
      }
    }
  }

  private follow(method: Method, args: readonly Value[], depth: number): Value {
    const frame: Frame = { source: method.source, prefix: `${lastName(method.node)}:`, depth: depth + 1 };
    const body = method.node.child("block");
    if (depth >= DEEPEST_CALL || body === undefined) return UNKNOWN;
    method.isFollowed = true;
    for (const [index, parameter] of method.node.field("parameters").all("parameter").entries())
      this.state.set(this.keyOf(parameter.field("name").name, frame.prefix), args[index] ?? UNKNOWN);
    const known = this.todos.length;
    this.statement(body, frame);
    // A result is only as good as all that led to it.
    return frame.result !== undefined && frame.result !== NULL && this.todos.length > known
      ? UNKNOWN
      : (frame.result ?? NULL);
  }

  private statement(node: Syntax, frame: Frame): void {
    if (frame.result !== undefined) return;
    if (++this.steps > MOST_STEPS || (node.type !== "block" && node.fault) || !this.isFollowed(node, frame))
      this.leave(node, frame);
  }

  private isFollowed(node: Syntax, frame: Frame): boolean {
    const all = (nodes: readonly Syntax[]): boolean => {
      for (const each of nodes) this.statement(each, frame);
      return true;
    };
    switch (node.type) {
      case "block":
      case "local_declaration_statement":
      case "using_statement":
      case "try_statement":
      case "finally_clause":
      case "empty_statement":
        return all(node.parts.filter(({ type }) => type !== "modifier"));
      case "catch_clause":
        return node.field("body").parts.every(({ type }) => type === "throw_statement");
      case "variable_declaration":
        return node
          .all("variable_declarator")
          .map((each) => this.declareLocal(each, frame))
          .every(Boolean);
      case "expression_statement":
        return this.value(node.parts[0], frame) !== UNKNOWN;
      case "return_statement":
        frame.result = node.parts[0] === undefined ? NULL : this.value(node.parts[0], frame);
        return true;
      case "if_statement":
        return this.branch(node, frame);
      default:
        this.forgetAssigned(node, frame);
        return false;
    }
  }

  private declareLocal(declarator: Syntax, frame: Frame): boolean {
    const first = declarator.after("=");
    const value = first === undefined ? NULL : this.value(first, frame);
    this.state.set(this.keyOf((declarator.optional("name") ?? declarator).name, frame.prefix), value);
    return value !== UNKNOWN;
  }

  private forgetAssigned(node: Syntax, frame: Frame): void {
    for (const assignment of nodesOf(node, "assignment_expression"))
      this.assign(assignment.field("left"), UNKNOWN, frame);
  }

  /** Follows both branches, and makes a choice of each value that they leave different. */
  private branch(node: Syntax, frame: Frame): boolean {
    const test = this.value(node.field("condition"), frame);
    const branches = [node.field("consequence"), node.optional("alternative")];
    if (test.is === "constant") {
      const taken = branches[test.value ? 0 : 1];
      if (taken !== undefined) this.statement(taken, frame);
      return true;
    }
    const [before, known] = [this.state, this.todos.length];
    const [[yes, first], [no, second]] = branches.map((each): [State, Value | undefined] => {
      const own = { ...frame };
      this.library.state = new Map(before);
      if (each !== undefined) this.statement(each, own);
      return [this.state, own.result];
    });
    let isFollowed = test.is === "computed" && first === undefined && second === undefined;
    for (const key of new Set([...yes.keys(), ...no.keys()])) {
      const [a, b] = [yes, no].map((state) => state.get(key) ?? this.defaultOf(key));
      if (a === b) continue;
      const isChoice = test.is === "computed" && isScalar(a) && isScalar(b);
      // What only one branch declares is gone after it.
      const isOwn = !before.has(key) && (key.includes("$") || (key.startsWith("#") && !key.includes(".param:")));
      this.state.set(key, isOwn ? (yes.get(key) ?? b) : isChoice ? either(test, a, b) : UNKNOWN);
      if (test.is === "computed" && key.endsWith(".transformargumentlist") && [a, b].includes(NULL))
        this.state.set(key, a === NULL ? b : a);
      else isFollowed &&= isOwn || isChoice;
    }
    if (!isFollowed) this.todos.length = known;
    return isFollowed;
  }

  /** What a control's property is, where the code leaves it alone. */
  private defaultOf(key: string): Value {
    const [, id, name] = /^control:(.*)\.(\w+)$/.exec(key) ?? [];
    const tag =
      id && serverTagsIn(this.page.nodes).find(({ attributes }) => attributes.get("id")?.toLowerCase() === id);
    const written = tag ? tag.attributes.get(name) : undefined;
    if (name === "visible") return constant(written?.toLowerCase() !== "false");
    return written === undefined ? NULL : constant(written);
  }

  private assign(target: Syntax, value: Value, frame: Frame): Value {
    const owner = target.optional("expression");
    const name = (target.optional("name") ?? target).name;
    const key = [frame.prefix, ""].map((prefix) => this.keyOf(name, prefix)).find((each) => this.state.has(each));
    if (key !== undefined && (owner === undefined || owner.type === "this")) {
      this.state.set(key, value);
      return value === UNKNOWN ? UNKNOWN : NULL;
    }
    const holder: Value = owner === undefined ? { is: "name", path: "" } : this.value(owner, frame);
    return this.library.assign(holder, name.toLowerCase(), value) ? NULL : UNKNOWN;
  }

  private named(name: string, frame: Frame): Value {
    const variable = this.state.get(this.keyOf(name, frame.prefix)) ?? this.state.get(this.keyOf(name, ""));
    const control: Instance = { is: "instance", type: "control", id: `control:${name.toLowerCase()}` };
    return (
      variable ??
      (this.controls.has(name.toLowerCase()) && name !== "Title"
        ? control
        : valueOfName(name.toLowerCase(), this.state))
    );
  }

  private member(node: Syntax, frame: Frame): Value {
    if (node.field("expression").type === "this") return this.named(node.field("name").name, frame);
    const [owner, name] = [this.value(node.field("expression"), frame), lastName(node)];
    if (owner.is === "name") return valueOfName(owner.path === "" ? name : `${owner.path}.${name}`, this.state);
    if (owner.is !== "instance") return UNKNOWN;
    if (owner === RESPONSE && name.startsWith("output")) return owner;
    if (name === "clientid") return constant(this.controls.get(owner.id.replace("control:", "")) ?? "");
    if (name === "outerxml" || name === "innerxml" || name === "outputsettings") return owner;
    return this.library.field(owner, name) ?? UNKNOWN;
  }

  private invocation(node: Syntax, frame: Frame): Value {
    const callee = node.field("function");
    const [owner, name] = [callee.optional("expression"), lastName(callee)];
    const args = argumentsOf(node).map((each) => this.value(each, frame));
    const isOwn = owner === undefined || owner.type === "this";
    if (isOwn && name === DESIGNER_METHOD) return NULL;
    const method = isOwn ? this.methods.get(name) : undefined;
    if (method !== undefined) return this.follow(method, args, frame.depth);
    return this.library.call(owner === undefined ? { is: "name", path: "" } : this.value(owner, frame), name, args);
  }

  private value(node: Syntax, frame: Frame): Value {
    if (this.nesting > DEEPEST_EXPRESSION) return UNKNOWN;
    this.nesting++;
    const value = valueOfExpression(node, {
      library: this.library,
      reader: this.reader,
      value: (part) => this.value(part, frame),
      named: (name) => this.named(name, frame),
      member: (access) => this.member(access, frame),
      invocation: (call) => this.invocation(call, frame),
      assign: (target, assigned) => this.assign(target, assigned, frame),
    });
    this.nesting--;
    return value;
  }
}
