// What the application, the relay and the saxon process agree on.
import { Buffer } from "node:buffer";

/** The global function of the saxon process through which stylesheets reach the application. */
export const HOST_FUNCTION = "xmlTransformHost";

/** The message of the error that saxon-js gets when the application does not answer a question. */
export const REFUSED = "The application refused.";

/** The exit code of a process whose heap is full. */
export const OUT_OF_MEMORY = 2;

/** On the pipes, each message follows a header that holds its length. */
export const HEADER_BYTES = 4;

export function headerFor(body: Uint8Array): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  return header;
}

export function lengthIn(header: Buffer): number {
  return header.readUInt32LE();
}
