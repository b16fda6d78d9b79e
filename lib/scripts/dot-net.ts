// The only way into the C# translator and .NET's class library, which are loaded for the stylesheets that need them.
// The build makes one file of all that is behind it: see scripts/bundle-dot-net.mjs.

export { CMS_FUNCTIONS } from "./cms/functions.js";
export { textOfLiteral } from "./csharp/code/literals.js";
export { translateBlocks } from "./csharp/program.js";
export { CSharpScope } from "./csharp/run/csharp-scope.js";
export { loadParser } from "./csharp/syntax/parse.js";
export { loadBridge } from "./jscript/dot-net-bridge.js";
