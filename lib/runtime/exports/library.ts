// The functions of EXSLT and msxsl, for a compiled module.
export * from "../library/exslt-dates.js";
export * from "../library/exslt-math.js";
export * from "../library/exslt-regexp.js";
export * from "../library/exslt-sets.js";
export * from "../library/exslt-strings.js";
export * from "../library/msxsl.js";
