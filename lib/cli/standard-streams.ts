import { writeSync } from "node:fs";
import { writeFailure } from "../base/disk/write-failure.js";
import type { Content } from "../sources/types.js";

const STANDARD_OUTPUT = 1;

function writeToStream(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once("error", reject).write(bytes, (error) => {
      if (error) return reject(error);
      process.stdout.off("error", reject);
      resolve();
    });
  });
}

/** `process.stdout` takes milliseconds to set up, and overlooks a short write to a disk that is filling up. */
async function write(bytes: Uint8Array): Promise<void> {
  // Only the stream gives a Windows console its text in the right encoding.
  if (process.platform === "win32") return writeToStream(bytes);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(STANDARD_OUTPUT, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    await writeToStream(bytes.subarray(written));
  }
}

/** Writes to standard output. If the reader has gone, as `head` does, the process ends without a word. */
export async function printOutput(content: Content): Promise<void> {
  try {
    await write(typeof content === "string" ? Buffer.from(content) : content);
  } catch (error) {
    if (["EPIPE", "EOF", "ECONNRESET"].includes((error as NodeJS.ErrnoException).code ?? "")) process.exit();
    throw writeFailure(error, "standard output");
  }
}
