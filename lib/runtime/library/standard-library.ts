// This folder has the functions of EXSLT and msxsl, in a file for each module. This file finds one by its name.

import { MSXSL_NAMESPACE, REGEXP_NAMESPACE } from "../namespaces.js";
import type { FunctionLibrary } from "../xpath/library.js";
import type { FunctionModule } from "./define.js";
import { libraryOf } from "./define.js";
import { exsltDates } from "./exslt-dates.js";
import { exsltMath } from "./exslt-math.js";
import { exsltRegularExpressions } from "./exslt-regexp.js";
import { exsltSets } from "./exslt-sets.js";
import { exsltStrings } from "./exslt-strings.js";
import { msxsl } from "./msxsl.js";

const MODULES: Readonly<Record<string, FunctionModule>> = {
  [MSXSL_NAMESPACE]: msxsl,
  "http://exslt.org/strings": exsltStrings,
  "http://exslt.org/math": exsltMath,
  "http://exslt.org/sets": exsltSets,
  "http://exslt.org/dates-and-times": exsltDates,
  [REGEXP_NAMESPACE]: exsltRegularExpressions,
};

/** Microsoft's and EXSLT's functions, but for the few that need the engine itself, such as node-set(). */
export const standardLibrary: FunctionLibrary = libraryOf(MODULES);
