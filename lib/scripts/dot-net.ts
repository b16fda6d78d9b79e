// The only way into the C# translator and .NET's class library, which are loaded for the stylesheets that need them.
// The build makes one file of all that is behind it: see scripts/bundle-dot-net.mjs.
export { translateBlocks } from "./csharp/program.js";
export { CSharpScope } from "./csharp/run/csharp-scope.js";
export { loadBridge } from "./jscript/dot-net-bridge.js";
