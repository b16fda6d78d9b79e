import { AMPERSAND, EXCLAMATION_MARK, GREATER_THAN, LESS_THAN, QUESTION_MARK, SLASH } from "../characters.js";
import { COMMENT, COMMENT_NAME, PROCESSING_INSTRUCTION, TEXT, TEXT_NAME } from "../tree.js";
import type { FastLoop } from "./fast-loop.js";
import { readComment, readProcessingInstruction } from "./read-markup.js";
import type { ReadState } from "./read-state.js";
import { describeOpenElement, readEndTag, readStartTag } from "./read-tags.js";
import { readReference } from "./references.js";

const CHARACTERS_PER_STEP = 32_768;
const CDATA_START = "<![CDATA[";
// biome-ignore lint/suspicious/noControlCharactersInRegex: plain text has none but tab and line feed
const PLAIN_TEXT = /[^<>&\0-\x08\x0B-\x1F\uD800-\uDFFF\uFFFE\uFFFF]*/y;
const ANY_TEXT = /[^<>&]*/y;

/** Reads the comment or processing instruction that stands here, if one does. */
export function readCommentOrInstruction(state: ReadState): boolean {
  const { scanner, tree } = state;
  const offset = scanner.position;
  if (scanner.sees("<!--")) {
    state.append(COMMENT, COMMENT_NAME, state.parent, tree.addValue(readComment(scanner)), 0, offset);
  } else if (scanner.sees("<?")) {
    const [target, data] = readProcessingInstruction(scanner);
    state.append(
      PROCESSING_INSTRUCTION,
      state.names.instructionId(target),
      state.parent,
      tree.addValue(data),
      0,
      offset,
    );
  } else return false;
  return true;
}

function endEntity(state: ReadState): void {
  const { scanner } = state;
  if (scanner.depth === 0 || state.depth !== state.entityDepths.pop())
    throw scanner.unexpected(describeOpenElement(state));
  scanner.leave();
}

/** Reads characters, references and CDATA sections up to the next other markup, as one text node. */
function readText(state: ReadState): void {
  const { scanner } = state;
  for (;;) {
    const { position: start, depth } = scanner;
    const offset = scanner.documentOffset(start);
    scanner.skip(PLAIN_TEXT);
    const code = scanner.peek();
    const isLast = code === LESS_THAN && !scanner.sees(CDATA_START);
    if (isLast && depth === 0 && state.pendingText.isEmpty) {
      if (scanner.position > start) state.append(TEXT, TEXT_NAME, state.parent, start, scanner.position, start);
      return;
    }
    const end = scanner.position;
    state.addText(scanner.text.slice(start, end), offset);
    if (isLast) {
      state.flushText();
      return;
    }
    if (code === AMPERSAND) {
      state.addText(readReference(scanner, "content"), offset);
      if (scanner.depth > depth) state.entityDepths.push(state.depth);
    } else if (code === GREATER_THAN) {
      if (end >= 2 && scanner.text.startsWith("]]", end - 2)) {
        throw scanner.error('Found "]]>" outside a CDATA section. Write it as ]]&gt;.', end - 2);
      }
      state.addText(">", offset);
      scanner.position++;
    } else if (scanner.accept(CDATA_START)) state.addText(scanner.readUntil("]]>", "CDATA section", end), offset);
    else if (code === -1) endEntity(state);
    else {
      const text = scanner.match(ANY_TEXT) as string;
      scanner.checkCharacters(text, end);
      state.addText(text, offset);
    }
    scanner.step();
  }
}

/** Reads on inside the root element, for a while. True means that the element has ended. */
export function readContent(state: ReadState, fastLoop: FastLoop): boolean {
  const { scanner } = state;
  const stop = scanner.documentOffset(scanner.position) + CHARACTERS_PER_STEP;
  while (state.depth > 0) {
    if (scanner.documentOffset(scanner.position) > stop) return false;
    if (scanner.depth === 0) fastLoop.run();
    scanner.step();
    const second = scanner.peek(1);
    if (scanner.peek() !== LESS_THAN || scanner.sees(CDATA_START)) readText(state);
    else if (second === SLASH) readEndTag(state);
    else if (second !== EXCLAMATION_MARK && second !== QUESTION_MARK) readStartTag(state);
    else if (!readCommentOrInstruction(state)) {
      throw scanner.error('Found "<!" but expected "<!--" or "<![CDATA[". A DOCTYPE goes before the root element.');
    }
  }
  return true;
}
