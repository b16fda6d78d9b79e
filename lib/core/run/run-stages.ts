// This folder runs the compiled stylesheets of one call, and gives them what they ask of the application: documents,
// extension functions and result files.

import { givingWay } from "../../base/pacer.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { toParameters } from "../../nodes/values.js";
import { copyNode } from "../../output/copy.js";
import { Serializer } from "../../output/serializer.js";
import type { OutputSettings, Serialized } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { createSerializer } from "../../output/v3/v3-serializer.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import type { Value } from "../../runtime/xpath/values.js";
import type { Invocation } from "../../runtime/xslt/program.js";
import { stripAllSpace } from "../../xml/strip-space.js";
import type { TreeNode } from "../../xml/tree.js";
import type { Stage } from "../stages/executable.js";
import type { CommonOptions } from "../types.js";
import { type PipelineState, StageHost } from "./host.js";
import { ApplicationFunctions } from "./host-functions.js";

/** A page is UTF-8 HTML whatever `xsl:output` says, unless the result is plain text. */
function forPage(settings: OutputSettings): OutputSettings {
  const { isV3, useCharacterMaps, normalizationForm, escapeUriAttributes } = settings;
  const characters = { isV3, useCharacterMaps, normalizationForm, escapeUriAttributes };
  if (settings.method === "text") return { ...characters, method: "text" };
  return {
    ...characters,
    method: "html",
    embedded: true,
    includeContentType: false,
    indent: settings.method === "html" && settings.indent === true,
  };
}

function runStage<S extends Sink>(
  { executable, codeBehind }: Stage,
  start: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  options: CommonOptions,
  run: PipelineState,
  createSink: (settings: OutputSettings) => S,
  invocation: Invocation,
): MaybePromise<S> {
  const { limits, deadline } = run.session;
  const functions = new ApplicationFunctions({
    stylesheet: executable,
    extensions: options.extensions ?? undefined,
    codeBehind,
    allowScripts: options.allow?.scripts === true,
    environment: { limits, deadline, locale: run.locale },
    emitFile: (path, content) => run.files.add(path, content),
  }).withScripts(run.session);
  if (executable.note !== undefined) run.warn?.(executable.note);
  return andThen(functions, (ready) =>
    ready.guardFirstAttempt(() =>
      executable.run(start, params, new StageHost(run, executable, ready), createSink, invocation),
    ),
  );
}

/** Each stylesheet gets the parameters that it declares. The last also gets those that none does, to warn of them. */
function paramsFor(
  stages: readonly Stage[],
  index: number,
  params: ReadonlyMap<string, Value>,
): ReadonlyMap<string, Value> {
  if (stages.length === 1) return params;
  const isStray = (name: string): boolean =>
    index === stages.length - 1 && !stages.some(({ executable }) => executable.parameters.has(name));
  return new Map([...params].filter(([name]) => stages[index].executable.parameters.has(name) || isStray(name)));
}

function expanded(name: string | undefined): string | undefined {
  return name?.replace(/^Q?\{\}|^Q(?=\{)/, "").replace(/^xsl:/, `{${XSLT_NAMESPACE}}`);
}

export function runStages(
  stages: readonly Stage[],
  document: TreeNode | undefined,
  options: CommonOptions,
  run: PipelineState,
): MaybePromise<Serialized> {
  if (stages.length === 0) return copyDocument(document ?? { tree: run.source, node: 0 }, run);
  const { tracer, session } = run;
  const { limits, deadline } = session;
  const takesStructure = (name: string): boolean => {
    const declaring = stages.filter(({ executable }) => executable.parameters.has(name));
    return (
      declaring.length > 0 &&
      declaring.every(({ executable }) => executable.program?.parameters.get(name)?.takesStructure)
    );
  };
  const { values: params, structures } = toParameters(options.params, takesStructure);
  const runFrom = (index: number, start: TreeNode | undefined): MaybePromise<Serialized> => {
    const stage = stages[index];
    const own = paramsFor(stages, index, params);
    const invocation: Invocation = {
      initialTemplate: index === 0 ? expanded(options.initialTemplate) : undefined,
      initialMode: index === 0 ? expanded(options.initialMode) : undefined,
      structures,
      around: tracer?.around(index, deadline),
    };
    if (index === stages.length - 1) {
      const serialize = (settings: OutputSettings): Serializer =>
        (tracer?.serializer ?? createSerializer)(
          run.isEmbedded ? forPage(settings) : (run.adjustOutput?.(settings) ?? settings),
          limits,
        );
      return andThen(runStage(stage, start, own, options, run, serialize, invocation), (serializer) =>
        andThen(givingWay(serializer.prepareToFinish(), run.session.deadline), () => serializer.finish()),
      );
    }
    const source = {
      url: run.source.source.url,
      name: `the result of ${stage.executable.source.name}`,
      text: "",
    };
    return andThen(
      runStage(
        stage,
        start,
        own,
        options,
        run,
        () => tracer?.builder(source, limits) ?? new TreeBuilder(source, limits),
        invocation,
      ),
      (builder) => runFrom(index + 1, { tree: builder.finish(), node: 0 }),
    );
  };
  return runFrom(0, document);
}

/** With no stylesheet the result is the document, which a page shows as text. */
function copyDocument(document: TreeNode, run: PipelineState): Serialized {
  const { tree, node } = run.stripWhitespace ? stripAllSpace(document) : document;
  const serializer = new Serializer({ method: "xml", omitXmlDeclaration: run.isEmbedded }, run.session.limits);
  copyNode(tree, node, serializer);
  const copy = serializer.finish();
  return run.isEmbedded ? { ...copy, method: "text", mediaType: "text/plain" } : copy;
}
