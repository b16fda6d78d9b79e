import type { Deadline } from "../base/deadline.js";
import type { Limits } from "../base/limits.js";
import type { SourceFile } from "../base/source-file.js";
import type { Serializer } from "../output/serializer.js";
import type { OutputSettings } from "../output/settings.js";
import type { TreeBuilder } from "../output/tree-builder.js";
import type { Invocation } from "../runtime/xslt/program.js";
import type { TreeNode } from "../xml/tree.js";
import { TracedBuilder } from "./builders.js";
import type { Site } from "./moments.js";
import { Parts } from "./parts.js";
import { Positions } from "./positions.js";
import { Recorder } from "./recorder.js";
import { createTracedSerializer } from "./serializers.js";
import type { TemplateDetails, TraceDetails, TracedElement, TracePosition } from "./types.js";

function plainPosition({ file, line, column }: TracePosition): TracePosition {
  return { file, line, column };
}

function elementsOf(parts: Parts, positions: Positions): TracedElement[] {
  const places = new Map<Site, TracePosition>();
  const elements: TracedElement[] = [];
  let last: (TreeNode & { source: TracePosition }) | undefined;
  for (let index = 0; index < parts.count; index++) {
    const name = parts.nameOf(index);
    if (name === "") continue;
    const { site, tree, node } = parts.origins[index];
    let stylesheet = places.get(site);
    if (stylesheet === undefined) {
      stylesheet = plainPosition(positions.of(site.at));
      places.set(site, stylesheet);
    }
    if (last?.node !== node || last.tree !== tree)
      last = { tree, node, source: plainPosition(positions.of({ tree, node })) };
    elements.push({ name, template: site.template, stylesheet, source: last.source });
  }
  return elements;
}

/** Traces one call: it gives the stages their sinks, surrounds their code, and at the end says what it found. */
export class Tracer {
  private readonly recorder: Recorder = new Recorder(TracedBuilder);
  private parts: Parts = new Parts();

  around(stage: number, deadline: Deadline): Invocation["around"] {
    return (work) => this.recorder.during(stage, deadline, work);
  }

  /** For the last stage. Each attempt has its own, and the one that is finished counts. */
  readonly serializer = (settings: OutputSettings, limits: Limits): Serializer =>
    createTracedSerializer(settings, limits, this.recorder, (parts) => {
      this.parts = parts;
    });

  /** For any other stage. */
  builder(source: SourceFile, limits: Limits): TreeBuilder {
    const builder = new TracedBuilder(source, limits).recordedBy(this.recorder);
    this.recorder.passesOn(builder);
    return builder;
  }

  details(): TraceDetails {
    const { recorder, parts } = this;
    const positions = new Positions(recorder);
    const templates = this.templates(positions);
    let elements: TracedElement[] | undefined;
    return {
      summary: {
        // Made when it is first read, since a profile has no use for it.
        get elements(): readonly TracedElement[] {
          elements ??= elementsOf(parts, positions);
          return elements;
        },
        templates: templates.filter(({ calls }) => calls > 0).map(({ stage, position, ...shown }) => shown),
      },
      templates,
      documents: recorder.stages.map(({ start }) => (start.tree.size > 1 ? start : undefined)),
      partCount: parts.count,
      part: (index) => parts.get(index),
      partAt: (offset) => parts.indexAt(offset),
      originOf: ({ tree, node }) => recorder.originOf(tree, node),
      positionOf: (node) => positions.of(node),
    };
  }

  private templates(positions: Positions): TemplateDetails[] {
    return this.recorder.stages
      .flatMap(({ outline, calls: { tallies } }, stage) =>
        outline.routines.map(({ at, label }, number): TemplateDetails => {
          const position = positions.of(at);
          const { calls, selfMs, totalMs } = tallies[number];
          // Rounding may leave the sum of the parts a little above the whole.
          const times = { selfMs, totalMs: Math.max(selfMs, totalMs) };
          return { template: label, file: position.file, line: position.line, calls, ...times, stage, position };
        }),
      )
      .sort((a, b) => b.selfMs - a.selfMs);
  }
}
