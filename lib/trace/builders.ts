// The sinks that hold nodes for later, with what made each node.
import { meter } from "../base/deadline.js";
import { Fragment, replay } from "../output/fragment.js";
import type { Sink } from "../output/sink.js";
import { tracing } from "../output/sink.js";
import { TreeBuilder } from "../output/tree-builder.js";
import type { NamespaceScope, QName } from "../xml/names.js";
import type { TreeNode } from "../xml/tree.js";
import type { Calls } from "./calls.js";
import type { Moment } from "./moments.js";
import type { Outline, Recorder } from "./recorder.js";

/** There is none where `transform()` calls back into a stylesheet that waits for it. */
function currentRecorder(): Recorder | undefined {
  return tracing.current as Recorder | undefined;
}

export function startAttempt(outline: Outline, start: TreeNode): Calls {
  return (currentRecorder() as Recorder).startAttempt(outline, start);
}

export class TracedBuilder extends TreeBuilder {
  private recorder: Recorder | undefined = currentRecorder();
  private origins: (Moment | undefined)[] = this.recorder?.originsIn(this.tree) ?? [];
  /** Of the pieces of the text node that is being gathered. */
  private longestPiece: number = 0;

  /** For a builder that is made before the code starts to run. */
  recordedBy(recorder: Recorder): this {
    this.recorder = recorder;
    this.origins = recorder.originsIn(this.tree);
    return this;
  }

  override startElement(name: QName, namespaces: NamespaceScope): void {
    super.startElement(name, namespaces);
    this.origins[this.tree.size] = this.recorder?.take();
  }

  override attribute(name: QName, value: string): void {
    const origin = this.recorder?.take();
    super.attribute(name, value);
    if (this.isTagOpen) this.origins[this.tree.size + 1 + this.tag.indexOf(name.expanded)] = origin;
  }

  /** A text node that several instructions wrote is put down to the one that wrote most. */
  override text(value: string): void {
    const origin = this.recorder?.take();
    if (value === "") return;
    super.text(value);
    const node = this.tree.size;
    if (this.origins[node] !== undefined && value.length <= this.longestPiece) return;
    this.origins[node] = origin;
    this.longestPiece = value.length;
  }

  override comment(value: string): void {
    super.comment(value);
    this.origins[this.tree.size - 1] = this.recorder?.take();
  }

  override processingInstruction(target: string, data: string): void {
    super.processingInstruction(target, data);
    this.origins[this.tree.size - 1] = this.recorder?.take();
  }
}

export class TracedFragment extends Fragment {
  private readonly recorder: Recorder = currentRecorder() as Recorder;
  /** One for each recorded call. Text that comes before any other node counts as one call. */
  private readonly origins: Moment[] = this.stringValue === "" ? [] : [this.recorder.take()];

  override copyTo(sink: Sink): void {
    const { calls, origins, recorder } = this;
    meter.fuel -= origins.length;
    try {
      for (let index = 0; index < origins.length; index++) {
        recorder.replayed = origins[index];
        if (calls === null) sink.text(this.stringValue);
        else replay(sink, calls[3 * index], calls[3 * index + 1], calls[3 * index + 2]);
      }
    } finally {
      recorder.replayed = undefined;
    }
  }

  protected override addText(kind: number, value: string): void {
    super.addText(kind, value);
    if (value !== "" && this.origins.length === 0) this.origins.push(this.recorder.take());
  }

  protected override record(kind: number, first: unknown, second: unknown): void {
    super.record(kind, first, second);
    this.origins.push(this.recorder.take());
  }
}
