import { type NamespaceScope, NO_NAMESPACES } from "../xml/names.js";

/** How a browser reads an element's content: it decides whether `script` and `style` hold raw text. */
export type Parsing = "html" | "svg" | "other";

/** What a serializer remembers of an element until it ends. One object serves each depth, over and over. */
export class OpenElement {
  endTag: string = "";
  scope: NamespaceScope = NO_NAMESPACES;
  /** A scope whose bindings are all known to hold here, so that its children need not check them. */
  satisfied: NamespaceScope = NO_NAMESPACES;
  /** Text is gathered and written as a whole: CDATA, or the content of `script` and `style`. */
  gathers: "cdata" | "script" | "style" | null = null;
  parsing: Parsing = "html";
  /** The names of this element and its ancestors that are `OPAQUE`, joined by "|". */
  opaqueNames: string = "";
  /** Shared by a `script` and all that is in it: whether a `<!--` has been written there. */
  script: { hasComment: boolean } | null = null;
  private spareChild: OpenElement | null = null;

  constructor(readonly parent: OpenElement | null) {}

  child(endTag: string): OpenElement {
    this.spareChild ??= new OpenElement(this);
    const child = this.spareChild;
    child.endTag = endTag;
    child.scope = this.scope;
    child.satisfied = this.satisfied;
    child.gathers = null;
    child.parsing = this.parsing;
    child.opaqueNames = this.opaqueNames;
    child.script = this.script;
    return child;
  }
}
