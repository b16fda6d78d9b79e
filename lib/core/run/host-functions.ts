import { noted } from "../../base/error-notes.js";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import type { CallSetting } from "../../extensions/bind-method.js";
import { bindMethod } from "../../extensions/bind-method.js";
import type { Method } from "../../extensions/methods.js";
import { findMethod, methodNames } from "../../extensions/methods.js";
import type { BuiltInFunctions, ScriptFunctions } from "../../extensions/script-functions.js";
import { describeBlock, isRunnable } from "../../extensions/script-functions.js";
import { CODE_BEHIND_NAMESPACE } from "../../runtime/namespaces.js";
import type { HostFunction, HostFunctions } from "../../runtime/xslt/host.js";
import type { Session } from "../../sources/session.js";
import type { Executable } from "../stages/executable.js";
import { watchingRegexps } from "./regexp-watch.js";

export interface HostFunctionOptions extends CallSetting {
  readonly stylesheet: Pick<
    Executable,
    "scripts" | "needsWatchdog" | "mayUseRegexps" | "prepareScripts" | "prepareCms"
  >;
  /** Namespace URI to an object whose methods the stylesheet may call. */
  readonly extensions?: Readonly<Record<string, object | undefined>>;
  readonly codeBehind?: object;
  readonly allowScripts: boolean;
}

/** The application's functions for one transform. */
export class ApplicationFunctions implements HostFunctions {
  private scripts: ScriptFunctions | undefined = undefined;
  private cms: BuiltInFunctions | undefined = undefined;

  constructor(private readonly options: HostFunctionOptions) {}

  /** Adds the functions of the stylesheet's script blocks, if they may run, and those of a CMS. */
  withScripts(session: Session): MaybePromise<this> {
    const { stylesheet, allowScripts, environment } = this.options;
    const prepareScripts = allowScripts && stylesheet.scripts.length > 0 ? stylesheet.prepareScripts : undefined;
    if (prepareScripts === undefined && stylesheet.prepareCms === undefined) return this;
    const findReplacement = (uri: string, local: string): HostFunction | undefined => this.supplied(uri, local);
    const setting = { environment, session, findReplacement };
    return andThen(stylesheet.prepareCms?.(setting), (cms) =>
      andThen(prepareScripts?.(setting), (scripts) => Object.assign(this, { cms, scripts })),
    );
  }

  has(uri: string, local: string): boolean {
    return (
      this.method(uri, local) !== undefined ||
      this.scripts?.has(uri, local) === true ||
      this.cms?.has(uri, local) === true
    );
  }

  find(uri: string, local: string): HostFunction {
    const found = this.supplied(uri, local) ?? this.scripts?.find(uri, local) ?? this.cms?.find(uri, local);
    if (found !== undefined) return found;
    // A function that would run on Node must not look to `xsl:catch` as if it had failed.
    const isUncatchable = this.options.allowScripts && this.scripts === undefined && this.hasScriptsFor(uri);
    throw noted(new XmlTransformError("extension", this.whyMissing(uri, local)), { isUncatchable });
  }

  guard<T>(run: () => T): T {
    const { stylesheet, environment } = this.options;
    return stylesheet.needsWatchdog ? underWatchdog(environment.deadline, run) : this.guardFirstAttempt(run);
  }

  guardFirstAttempt<T>(run: () => T): T {
    const { stylesheet, environment } = this.options;
    if (this.scripts?.needsWatchdog) return underWatchdog(environment.deadline, run);
    const hasRegexps = stylesheet.needsWatchdog || stylesheet.mayUseRegexps;
    return hasRegexps ? watchingRegexps(stylesheet, environment.deadline, run) : run();
  }

  private hasScriptsFor(uri: string): boolean {
    return this.options.stylesheet.scripts.some((block) => block.uri === uri);
  }

  /** The objects that serve a namespace. Code-behind also stands in for script blocks. */
  private objects(uri: string): object[] {
    const { extensions = {}, codeBehind } = this.options;
    const isBehind = uri === CODE_BEHIND_NAMESPACE || this.hasScriptsFor(uri);
    const candidates = [
      Object.hasOwn(extensions, uri) ? extensions[uri] : undefined,
      isBehind ? codeBehind : undefined,
    ];
    return candidates.filter((candidate): candidate is object => Object(candidate) === candidate);
  }

  private method(uri: string, local: string): Method | undefined {
    for (const target of this.objects(uri)) {
      const method = findMethod(target, local);
      if (method !== undefined) return method;
    }
    return undefined;
  }

  private supplied(uri: string, local: string): HostFunction | undefined {
    const method = this.method(uri, local);
    return method && bindMethod(local, method, this.options);
  }

  private whyMissing(uri: string, local: string): string {
    const { stylesheet, allowScripts, extensions = {} } = this.options;
    const objects = this.objects(uri);
    const scripted = this.scripts?.namesIn(uri);
    const names = new Set([...objects.flatMap(methodNames), ...(scripted ?? [])]);
    const missing = `There is no function ${local}() in the namespace ${excerpt(uri)}.`;
    const existing = names.size === 0 ? "" : ` It has: ${[...names].join(", ")}.`;
    const example = `extensions: { ${JSON.stringify(uri)}: { ${local}() { … } } }`;
    const idle = stylesheet.scripts.filter((block) => block.uri === uri && !(this.scripts && isRunnable(block)));
    const block = idle.find(({ code }) => code?.includes(local)) ?? (scripted === undefined ? idle[0] : undefined);
    if (block !== undefined) {
      const replace = `with an extension object (${example}) or an export of the stylesheet's code-behind file`;
      const lack = allowScripts
        ? "scripts need the compiler, and there is none here. Run it through next-xml-transform/core on Node"
        : "scripts are off. If you trust the stylesheet, set allow.scripts";
      const advice = isRunnable(block)
        ? `${lack}; or replace the function ${replace}`
        : `only C#, JScript, JavaScript and TypeScript can run. Replace the function ${replace}`;
      return `The function ${local}() belongs to ${describeBlock(block)}, but ${advice}.${existing}`;
    }
    if (objects.length > 0 || scripted !== undefined)
      return missing + (existing || " What serves it has no functions.");
    if (uri === CODE_BEHIND_NAMESPACE) {
      return `${missing} Export it from a code-behind file: news.xsl.ts or news.xsl.js beside news.xsl. Only a local stylesheet file has one.`;
    }
    const registered = Object.keys(extensions).map(excerpt).join(", ");
    return `${missing} Register an object for it: ${example}.${registered && ` Objects are registered for ${registered}.`}`;
  }
}
