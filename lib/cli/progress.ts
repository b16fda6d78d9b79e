import type { SingleBar } from "cli-progress";

export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

const LINE_INTERVAL_MS = 2000;

function lines(): Progress {
  let nextAt = performance.now() + LINE_INTERVAL_MS;
  return {
    update(done: number, total: number): void {
      if (done === 0 && total > 0) console.log(`Making ${total} ${total === 1 ? "page" : "pages"}.`);
      if (done === 0 || done === total || performance.now() < nextAt) return;
      nextAt = performance.now() + LINE_INTERVAL_MS;
      console.log(`${done} of ${total}`);
    },
    stop(): void {},
  };
}

function bar(line: SingleBar): Progress {
  return {
    update(done: number, total: number): void {
      if (done > 0) line.update(done);
      else if (total > 0) line.start(total, 0);
    },
    stop: () => line.stop(),
  };
}

/** A bar on a terminal, and now and then a plain line in a log. */
export async function createProgress(): Promise<Progress> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return lines();
  const { default: library } = await import("cli-progress");
  // With linewrap on, the library leaves the terminal's own settings alone, so a kill cannot leave them changed.
  const options = { format: "{bar} {value} of {total}, {eta_formatted} left", clearOnComplete: true, linewrap: true };
  return bar(new library.SingleBar(options, library.Presets.shades_classic));
}
