// Compiles the stylesheets that a call names by their source, and caches them.

import { nodeParts } from "#node-parts";
import { latin1Text } from "#platform";
import { invalidOptions } from "../../base/option-rules.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { ResourceCache } from "../../sources/cache.js";
import { inlineLocation, type Location, locateSource } from "../../sources/locations.js";
import { parse, readAndParse } from "../../sources/parse.js";
import type { Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import type { Executable, Loading, Stage, Variant } from "../stages/executable.js";
import { variantKey } from "../stages/executable.js";
import { adopt, type CompiledExecutable, compileExecutable } from "./executable.js";

/** Generated code and the compiler's model outweigh the trees that they come from. */
const SIZE_FACTOR = 8;

const executables = new ResourceCache<CompiledExecutable>({ max: 256, maxSize: 256 * 1024 * 1024 }, ({ modules }) =>
  modules.reduce((sum, module) => sum + module.byteSize * SIZE_FACTOR, 0),
);

function withCodeBehind(loaded: MaybePromise<CompiledExecutable>, { session }: Loading): MaybePromise<Stage> {
  return andThen(loaded, (executable) =>
    andThen(nodeParts?.codeBehindOf(executable, session), (codeBehind) => ({ executable, codeBehind })),
  );
}

export function compileAt(location: Location, loading: Loading): MaybePromise<Stage> {
  const { session, variant } = loading;
  const executable = executables.get(location.url, variantKey(variant), session, async (inputs) =>
    compileExecutable(await readAndParse(location, "code", session, inputs), variant, session, inputs),
  );
  return withCodeBehind(executable, loading);
}

export function compileContent(content: Content, loading: Loading): MaybePromise<Stage> {
  const { session, variant } = loading;
  session.checkSize(content, "transformContent");
  const isText = typeof content === "string";
  const key = isText ? content : latin1Text(content);
  const executable = executables.get(
    key,
    `${isText ? "text" : "bytes"} ${variantKey(variant)}`,
    session,
    async (inputs) => {
      const input = { ...inlineLocation("transformContent", session.policy), content };
      return compileExecutable(await parse(input, "code", session, inputs), variant, session, inputs);
    },
  );
  return withCodeBehind(executable, loading);
}

export async function compileTexts(mainUrl: string, variant: Variant, session: Session): Promise<CompiledExecutable> {
  const main = await readAndParse(locateSource(mainUrl, session.policy), "code", session, []);
  return compileExecutable(main, variant, session, []);
}

export function adoptCompiled(given: Executable, { session, variant }: Loading): MaybePromise<Executable> {
  // Only `compile` makes the stages that come here.
  const executable = given as CompiledExecutable;
  const { engine, staticParams, isTraced } = variant;
  // Either of the two engines for XSLT 3.0 may have been what "auto" chose.
  if (engine !== "auto" && (executable.engine === "xslt1") !== (engine === "xslt1")) {
    throw invalidOptions(
      `${executable.source.name} was compiled for the engine "${executable.engine}", not "${engine}". Give the engine option to compile.`,
    );
  }
  return adopt(
    executable,
    {
      engine: engine === "auto" ? executable.engine : engine,
      staticParams: staticParams ?? executable.variant.staticParams,
      isTraced,
    },
    session,
  );
}
