// What ASP.NET's and System.Xml's members mean, as far as a page uses them to set up a transform.
import {
  asText,
  codeOf,
  computed,
  constant,
  either,
  type Instance,
  isGiven,
  isScalar,
  joined,
  NULL,
  operandOf,
  otherwise,
  type Scalar,
  type State,
  type Transform,
  textIn,
  typeOf,
  UNKNOWN,
  type Value,
} from "./values.js";

export const RESPONSE: Instance = { is: "instance", type: "response", id: "response" };

/** Ways to say the same, at the start of a dotted name. */
const PREFIXES = /^(?:(?:this|base|page|context|httpcontext|current|system|web|hosting|io|xml|xsl|xpath)(?:\.|$))+/;
const ROOTS =
  /^(?:request\.(?:physical)?applicationpath|appdomain\.currentdomain\.basedirectory|httpruntime\.appdomainapppath)$/;
const DOCUMENTS =
  /^(?:xmldocument|xmldatadocument|xpathdocument|filestream|xdocument|xmltextreader|xmlreader|streamreader|stringreader)$/;
const WRITERS = /^(?:xmltextwriter|xmlwriter|streamwriter|htmltextwriter)$/;
const PLAIN =
  /^(?:xsltransform|xslcompiledtransform|xsltargumentlist|stringwriter|stringbuilder|xsltsettings|xmlurlresolver|xmlreadersettings|xmlwritersettings)$/;
/** They change nothing that the new page could show. */
const WITHOUT_EFFECT = /^(?:close|dispose|flush|clear|clearcontent|clearheaders|databind|oninit|onload|onprerender)$/;
const CONTROL_PROPERTIES =
  /^(?:documentsource|documentcontent|document|xpathnavigator|transformsource|transform|transformargumentlist|visible|text|innerhtml|innertext|navigateurl|imageurl|cssclass|tooltip|alternatetext)$/;
const IDLE_PROPERTIES =
  /^(?:xmlresolver|formatting|indent|indentation|dtdprocessing|prohibitdtd|enabledocumentfunction|enablescript|contentencoding|charset|buffer)$/;
const TEXT_METHODS: ReadonlyMap<string, "trim" | "toLowerCase" | "toUpperCase"> = new Map([
  ["trim", "trim"],
  ["lcase", "toLowerCase"],
  ["ucase", "toUpperCase"],
  ["tolower", "toLowerCase"],
  ["tolowerinvariant", "toLowerCase"],
  ["toupper", "toUpperCase"],
  ["toupperinvariant", "toUpperCase"],
]);

const YEAR = computed("new Date().getFullYear()", "number", []);

export function valueOfName(written: string, state: State): Value {
  const path = written.replace(PREFIXES, "");
  if (path === "title" || path === "header.title") return state.get("page.title") ?? constant("");
  if (path === "ispostback") return constant(false);
  if (path === "string.empty") return constant("");
  if (/^datetime\.(?:now|today|utcnow)\.year$/.test(path)) return YEAR;
  if (ROOTS.test(path)) return constant("~/");
  return /^response(?:\.output(?:stream)?)?$/.test(path) ? RESPONSE : { is: "name", path };
}

export function indexed(target: Value, [key, ...more]: readonly Value[]): Value {
  const isQuery = target.is === "name" && /^request(?:\.querystring|\.params)?(?:\.get|\.item)?$/.test(target.path);
  if (!isQuery || !isScalar(key) || textIn(key) === undefined || more.length > 0) return UNKNOWN;
  return { ...computed(`query(${operandOf(key)})`, "string", []), mayBeMissing: true, reads: ["query"] };
}

function formatted(format: string | undefined, args: readonly Scalar[]): Value {
  const parts = format
    ?.split(/\{(\d+)\}/)
    .map((part, index) => (index % 2 === 1 ? args[Number(part)] : /[{}]/.test(part) ? undefined : constant(part)));
  return parts?.every(isScalar) ? joined(parts) : UNKNOWN;
}

/** The functions of plain values. */
function pure(path: string, args: readonly Scalar[]): Value {
  const [first = NULL, second = NULL, third] = args;
  if (/(?:^|\.)(?:mappath|resolveurl|resolveclienturl|toabsolute)$/.test(path)) return first;
  if (/^(?:convert\.tostring|cstr)$/.test(path)) return asText(first);
  if (/^string\.isnullor(?:empty|whitespace)$/.test(path)) return isGiven(first, "||", true);
  if (path === "isnothing") return isGiven(first, "??", true);
  if (path === "if" || path === "iif")
    return third === undefined ? otherwise(first, second) : either(first, second, third);
  if (path === "string.format") return formatted(textIn(first), args.slice(1));
  if (path === "string.concat") return joined(args);
  if (path === "path.combine")
    return joined(args.flatMap((part, index) => (index === 0 ? [part] : [constant("/"), part])));
  if (/^datetime\.(?:now|today|utcnow)\.tostring$/.test(path) && textIn(first) === "yyyy") return YEAR;
  if (!/^(?:(?:int|int32|integer|double)\.parse|convert\.to(?:int32|double)|cint)$/.test(path)) return UNKNOWN;
  return first.is === "constant"
    ? constant(Number(first.value))
    : computed(`Number(${codeOf(otherwise(first, constant(0)))})`, "number", [first]);
}

/** The objects that a page's code makes, and what it does with them. A call that is not understood gives `UNKNOWN`. */
export class Library {
  private count: number = 0;

  constructor(public state: State) {}

  field({ id }: Instance, name: string): Value | undefined {
    return this.state.get(`${id}.${name}`);
  }

  create(type: string, args: readonly Value[]): Value {
    const [first] = args;
    if (WRITERS.test(type) || (type === "stringwriter" && first?.is === "instance"))
      return first?.is === "instance" ? first : UNKNOWN;
    if (!DOCUMENTS.test(type) && !PLAIN.test(type)) return UNKNOWN;
    const made: Instance = { is: "instance", type, id: `#${this.count++}` };
    if (!DOCUMENTS.test(type) || first === undefined) return made;
    return this.load(made, type === "stringreader" ? "content" : "source", first) === UNKNOWN ? UNKNOWN : made;
  }

  /** Tells whether it is understood. */
  assign(target: Value, name: string, value: Value): boolean {
    if (target.is === "name" && /^(?:header)?$/.test(target.path) && name === "title" && isScalar(value)) {
      this.state.set("page.title", asText(value));
      return true;
    }
    if (target.is !== "instance") return false;
    if (target.type !== "control" && IDLE_PROPERTIES.test(name)) return true;
    const isKnown =
      target.type === "control" ? CONTROL_PROPERTIES.test(name) : /^(?:preservewhitespace|contenttype)$/.test(name);
    if (isKnown) this.state.set(`${target.id}.${name}`, value.is === "name" ? UNKNOWN : value);
    return isKnown && value.is !== "unknown" && value.is !== "name";
  }

  call(target: Value, name: string, args: readonly Value[]): Value {
    if (target.is === "instance") return this.callOn(target, name, args);
    if (isScalar(target)) {
      const [method, text] = [TEXT_METHODS.get(name), asText(target)];
      if (args.length > 0 || (method === undefined && name !== "tostring")) return UNKNOWN;
      if (method === undefined) return typeOf(target) === "string" ? target : text;
      if (target.is === "constant") return constant((textIn(text) as string)[method]());
      return {
        ...computed(`${operandOf(target)}${target.mayBeMissing ? "?" : ""}.${method}()`, "string", [target]),
        mayBeMissing: target.mayBeMissing,
      };
    }
    if (target.is !== "name") return UNKNOWN;
    const path = target.path === "" ? name : `${target.path}.${name}`;
    if (WITHOUT_EFFECT.test(path)) return NULL;
    if (path.startsWith("request") && !path.endsWith("mappath")) return indexed({ is: "name", path }, args);
    if (/^(?:xmlreader\.create|xmlwriter\.create|xdocument\.load)$/.test(path)) return this.create(target.path, args);
    if (/^file\.(?:readalltext|openread|opentext)$/.test(path)) return this.create("streamreader", args.slice(0, 1));
    if (/^(?:ctype|directcast)$/.test(path)) return args[0] ?? UNKNOWN;
    if (TEXT_METHODS.has(path) && isScalar(args[0])) return this.call(args[0], path, []);
    return args.every(isScalar) ? pure(path, args) : UNKNOWN;
  }

  /** `document` and `stylesheet` are objects that have loaded something, or paths. */
  transformOf(document: Value | undefined, stylesheet: Value | undefined, list: Value | undefined): Transform {
    const part = (holder: Value | undefined, name: string): Scalar | undefined => {
      const value = holder?.is === "instance" ? this.field(holder, name) : name === "source" ? holder : undefined;
      return isScalar(value) && value !== NULL ? value : undefined;
    };
    const start = list?.is === "instance" ? `${list.id}.param:` : undefined;
    const params = [...this.state].flatMap(([key, value]): [string, Scalar][] =>
      start !== undefined && key.startsWith(start) && isScalar(value) ? [[key.slice(start.length), value]] : [],
    );
    const preserves = part(document, "preservewhitespace");
    return {
      is: "transform",
      documentSource: part(document, "source"),
      documentContent: part(document, "content"),
      transformSource: part(stylesheet, "source"),
      params: new Map(params),
      keepsSpace: preserves?.is === "constant" && preserves.value === true,
    };
  }

  private load(target: Instance, name: "source" | "content", from: Value | undefined): Value {
    const own =
      from?.is === "instance" ? (["source", "content"] as const).find((each) => this.field(from, each)) : name;
    const value = from?.is === "instance" ? this.field(from, own ?? name) : from;
    this.state.set(`${target.id}.${own ?? name}`, isScalar(value) ? value : UNKNOWN);
    return isScalar(value) ? NULL : UNKNOWN;
  }

  /** One transform is all that a writer can be followed for. */
  private write(writer: Value | undefined, written: Value | undefined): Value {
    if (writer?.is !== "instance" || written?.is !== "transform" || this.field(writer, "written")) return UNKNOWN;
    if (!(written.documentSource ?? written.documentContent) || !written.transformSource) return UNKNOWN;
    this.state.set(`${writer.id}.written`, written);
    return NULL;
  }

  private callOn(target: Instance, name: string, args: readonly Value[]): Value {
    const [first, second, third] = args;
    if (WITHOUT_EFFECT.test(name) && target.type !== "xsltargumentlist") return NULL;
    if (name === "createnavigator" || name === "createreader" || name === "readtoend") return target;
    if (name === "load" || name === "loadxml") return this.load(target, name === "load" ? "source" : "content", first);
    if (name === "tostring") return this.field(target, "written") ?? UNKNOWN;
    if (name === "transform") return this.write(third ?? second, this.transformOf(first, target, third && second));
    if (target === RESPONSE && name === "write") return this.write(target, first);
    if (target === RESPONSE && name === "end") {
      this.state.set("response.ended", constant(true));
      return NULL;
    }
    const [local, uri] = [textIn(first), second?.is === "constant" ? (second.value ?? "") : undefined];
    if (name === "addparam" && local !== undefined && uri !== undefined) {
      this.state.set(
        `${target.id}.param:${uri === "" ? local : `{${uri}}${local}`}`,
        isScalar(third) ? third : UNKNOWN,
      );
      return isScalar(third) ? NULL : UNKNOWN;
    }
    // Whatever else is done to a document may change it, and then the file no longer is what was transformed.
    if (DOCUMENTS.test(target.type) && !/^(?:select|get)/.test(name)) this.state.set(`${target.id}.source`, UNKNOWN);
    return UNKNOWN;
  }
}
