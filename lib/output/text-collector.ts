import { checkStringLength, type Limits } from "../base/limits.js";
import type { Sink } from "./sink.js";

/** The content of an attribute, comment or processing instruction. Nodes other than text are ignored. */
export class TextCollector implements Sink {
  value: string = "";
  private depth: number = 0;

  constructor(private readonly limits: Limits) {}

  startElement(): void {
    this.depth++;
  }

  startLiteral(): void {
    this.depth++;
  }

  endElement(): void {
    this.depth--;
  }

  text(value: string): void {
    if (this.depth > 0) return;
    this.value += value;
    checkStringLength(this.value, this.limits);
  }

  plainText(value: string): void {
    this.text(value);
  }

  rawText(value: string): void {
    this.text(value);
  }

  attribute(): void {}
  namespace(): void {}
  comment(): void {}
  processingInstruction(): void {}
}
